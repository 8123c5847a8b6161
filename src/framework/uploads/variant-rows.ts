import { isDeepStrictEqual } from 'node:util';
import { type Place, placeName, quoted } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { EntityRow } from '../sheets/entity-sheet.js';
import type { LevelRow } from '../sheets/level-sheet.js';
import type { ReadContext } from '../sheets/read-context.js';

/** An upload's entity rows, checked against each other: a code has one type, and one row for each language. */
export class VariantRows {
  readonly #firstOfCode = new Map<string, EntityRow>();
  readonly #byVariant = new Map<string, EntityRow>();
  readonly #levels = new Map<string, LevelRow>();

  constructor(private readonly context: ReadContext) {}

  get all(): EntityRow[] {
    return [...this.#byVariant.values()];
  }

  add(row: EntityRow): void {
    const first = this.#firstOfCode.get(keyOf(row.code)) ?? row;
    const duplicate = this.#byVariant.get(variantKey(row));
    this.#firstOfCode.set(keyOf(row.code), first);
    if (first.type !== row.type) {
      const message = `${quoted(row.code)} has the type ${row.type} here, but ${first.type} in ${lowerCasePlace(first.place)}.`;
      this.context.report.addError(row.place, 'entity_type', message);
    } else if (duplicate)
      this.#reportDuplicate(row, duplicate.place, isDeepStrictEqual(duplicate.patch, row.patch));
    else this.#byVariant.set(variantKey(row), row);
  }

  /** Adds a row of the old service's level table to its competency's row. Call it after adding all entity rows. */
  addLevel(row: LevelRow): void {
    const { report, invalidKeys } = this.context;
    const owner = this.#byVariant.get(variantKey(row));
    const key = `${row.level.number} ${variantKey(row)}`;
    const duplicate = this.#levels.get(key);
    if (duplicate) this.#reportDuplicate(row, duplicate.place, isDeepStrictEqual(duplicate.level, row.level));
    else if (owner?.type === 'COMPETENCY') {
      this.#levels.set(key, row);
      owner.patch.levels.push(row.level);
    } else if (!invalidKeys.has(keyOf(row.code))) {
      const message = `this upload has no competency ${quoted(row.code)} in ${row.language}. Send levels together with their entities.`;
      report.addError(row.place, 'code', message);
    }
  }

  #reportDuplicate({ place, code, language }: EntityRow | LevelRow, first: Place, isSame: boolean): void {
    const { report } = this.context;
    if (isSame) report.warn(`${placeName(place)} repeats ${lowerCasePlace(first)}, and counts once.`);
    else
      report.addError(
        place,
        'code',
        `${quoted(code)} in ${language} is also in ${lowerCasePlace(first)}, with other values. Keep one.`,
      );
  }
}

function variantKey({ code, language }: EntityRow | LevelRow): string {
  return `${language} ${keyOf(code)}`;
}

function lowerCasePlace(place: Place): string {
  return placeName(place).replace(/^\w/, (initial) => initial.toLowerCase());
}
