import { pluralise, firstFew, placeName, type SheetReport } from '../../../platform/index.js';
import type { Line } from './read-sheets.js';

/** An import's warnings. Those of one sort in one sheet are told once, with the other rows that they concern. */
export class Notes {
  readonly #groups = new Map<string, { opening: string; others: Set<number> }>();

  add({ place, columnOf }: Line, field: string, sort: string, sentence: string): void {
    const key = JSON.stringify([place.source.label, field, sort]);
    const group = this.#groups.get(key);
    if (group) group.others.add(place.row);
    else
      this.#groups.set(key, {
        opening: `${placeName(place)}, ${columnOf(field)}: ${sentence}`,
        others: new Set(),
      });
  }

  /** After the warnings of reading. */
  following({ warnings }: SheetReport): string[] {
    const notes = Array.from(this.#groups.values(), ({ opening, others }) => {
      const rows = [...others].sort((one, other) => one - other);
      return others.size > 0
        ? `${opening} Likewise in ${pluralise(rows.length, 'other row')}: ${firstFew(rows)}.`
        : opening;
    });
    return [...warnings, ...notes];
  }
}
