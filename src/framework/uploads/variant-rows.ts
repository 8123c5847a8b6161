import { isDeepStrictEqual } from 'node:util';
import { type Place, placeName, quoted } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { EntityRow } from '../sheets/entity-sheet.js';
import type { LevelRow } from '../sheets/level-sheet.js';
import type { Reading } from '../sheets/read-context.js';

/** An upload's entity rows, checked against each other: a code has one type, and one row for each language. */
export class VariantRows {
  readonly #firstOfCode = new Map<string, EntityRow>();
  readonly #byVariant = new Map<string, EntityRow>();
  readonly #levels = new Map<string, LevelRow>();

  constructor(private readonly reading: Reading) {}

  get all(): EntityRow[] {
    return [...this.#byVariant.values()];
  }

  add(row: EntityRow): void {
    const [sibling = row, twin] = [
      this.#firstOfCode.get(keyOf(row.code)),
      this.#byVariant.get(variantKey(row)),
    ];
    this.#firstOfCode.set(keyOf(row.code), sibling);
    if (sibling.type !== row.type) {
      const sentence = `${quoted(row.code)} has the type ${row.type} here, but ${sibling.type} in ${inSentence(sibling.place)}.`;
      this.reading.report.problem(row.place, 'entity_type', sentence);
    } else if (twin) this.#repeat(row, twin.place, isDeepStrictEqual(twin.patch, row.patch));
    else this.#byVariant.set(variantKey(row), row);
  }

  /** Joins a row of the old service's level table to its competency's. All entity rows must have been added. */
  addLevel(row: LevelRow): void {
    const { report, faultyKeys } = this.reading;
    const [owner, key] = [this.#byVariant.get(variantKey(row)), `${row.level.number} ${variantKey(row)}`];
    const twin = this.#levels.get(key);
    if (twin) this.#repeat(row, twin.place, isDeepStrictEqual(twin.level, row.level));
    else if (owner?.type === 'COMPETENCY') {
      this.#levels.set(key, row);
      owner.patch.levels.push(row.level);
    } else if (!faultyKeys.has(keyOf(row.code))) {
      const sentence = `this upload has no competency ${quoted(row.code)} in ${row.language}. Send levels together with their entities.`;
      report.problem(row.place, 'code', sentence);
    }
  }

  #repeat({ place, code, language }: EntityRow | LevelRow, first: Place, isSame: boolean): void {
    const { report } = this.reading;
    if (isSame) report.warn(`${placeName(place)} repeats ${inSentence(first)}, and counts once.`);
    else
      report.problem(
        place,
        'code',
        `${quoted(code)} in ${language} is also in ${inSentence(first)}, with other values. Keep one.`,
      );
  }
}

function variantKey({ code, language }: EntityRow | LevelRow): string {
  return `${language} ${keyOf(code)}`;
}

function inSentence(place: Place): string {
  return placeName(place).replace(/^\w/, (initial) => initial.toLowerCase());
}
