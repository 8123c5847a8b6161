import { firstFew, placeName, pluralise, type SheetReport } from '../../../platform/index.js';
import type { Line } from './read-sheets.js';

/**
 * Collects an import's warnings. Warnings of the same category about one column of a sheet are reported once, with a
 * list of the other rows that they apply to.
 */
export class ImportWarnings {
  readonly #groups = new Map<string, { firstWarning: string; others: Set<number> }>();

  add({ place, columnOf }: Line, field: string, category: string, message: string): void {
    const key = JSON.stringify([place.source.label, field, category]);
    const group = this.#groups.get(key);
    if (group) group.others.add(place.row);
    else
      this.#groups.set(key, {
        firstWarning: `${placeName(place)}, ${columnOf(field)}: ${message}`,
        others: new Set(),
      });
  }

  /** Returns the warnings from reading the sheets, followed by those collected here. */
  appendedTo({ warnings }: SheetReport): string[] {
    const grouped = Array.from(this.#groups.values(), ({ firstWarning, others }) => {
      const rows = [...others].sort((one, other) => one - other);
      return others.size > 0
        ? `${firstWarning} The same applies to ${pluralise(rows.length, 'other row')}: ${firstFew(rows)}.`
        : firstWarning;
    });
    return [...warnings, ...grouped];
  }
}
