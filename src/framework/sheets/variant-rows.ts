import { isDeepStrictEqual } from 'node:util';
import { messageOf, type Place, placeName, quoted } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { readOtherNames } from '../model/other-names.js';
import { OTHER_NAMES_COLUMN } from './entity-columns.js';
import type { EntityRow } from './entity-sheet.js';
import type { LevelRow } from './level-sheet.js';
import type { ReadContext } from './read-context.js';

/** An upload's entity rows, checked against each other: a code has one type, and one row for each language. */
export class VariantRows {
  readonly #firstOfCode = new Map<string, EntityRow>();
  readonly #byVariant = new Map<string, EntityRow>();
  readonly #disagreements = new Set<string>();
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
    } else if (duplicate) this.#addRepeat(duplicate, row);
    else this.#byVariant.set(variantKey(row), row);
  }

  firstOf(code: string): EntityRow | undefined {
    return this.#firstOfCode.get(keyOf(code));
  }

  /**
   * For layouts that mention an entity in many rows. A later row fills in what earlier ones left out, and where they
   * disagree, the first counts. Returns whether the variant is new to this upload.
   */
  merge(row: EntityRow): boolean {
    const first = this.#byVariant.get(variantKey(row));
    if (first?.type !== row.type) {
      this.add(row);
      return true;
    }
    const fillIn = (kept: object, given: object) => {
      const fields = kept as Record<string, unknown>;
      for (const [field, value] of Object.entries(given)) {
        if (typeof value !== 'string' || (fields[field] ??= value) === value || field === 'name') continue;
        const key = `${field} ${variantKey(row)}`;
        const message = `${quoted(row.patch.name ?? row.code)} has another ${field} in ${lowerCasePlace(first.place)} or below it, which was kept.`;
        if (!this.#disagreements.has(key))
          this.context.report.warnAt(row.place, undefined, message, { kind: 'disagreement' });
        this.#disagreements.add(key);
      }
    };
    fillIn(first.patch, row.patch);
    for (const level of row.patch.levels) {
      const known = first.patch.levels.find(({ number }) => number === level.number);
      if (known) fillIn(known, level);
      else first.patch.levels.push(level);
    }
    first.properties ??= row.properties;
    return false;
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

  /** Lists of titles often repeat an entry's row for each of its other names. */
  #addRepeat(first: EntityRow, row: EntityRow): void {
    const { otherNames: known = [], ...before } = first.patch;
    const { otherNames: given = [], ...after } = row.patch;
    const isSame = isDeepStrictEqual(before, after);
    if (!isSame || isDeepStrictEqual(known, given)) {
      this.#reportDuplicate(row, first.place, isSame);
      return;
    }
    try {
      first.patch.otherNames = readOtherNames([...known, ...given], quoted(row.code));
    } catch (error) {
      this.context.report.addError(row.place, OTHER_NAMES_COLUMN, messageOf(error));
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
