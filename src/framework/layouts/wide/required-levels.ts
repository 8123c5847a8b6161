import { quoted, type SheetRow, unique } from '../../../platform/index.js';
import type { LevelPatch } from '../../model/variant-patch.js';
import * as cell from '../../sheets/cells.js';
import { levelScale } from '../guessing/level-scale.js';
import { inLanguage } from '../guessing/meanings.js';
import { valueIn, valuesOf } from '../cell-values.js';
import type { Reading } from '../readings.js';

const COLUMN = 'required_level';

export interface RequiredLevels {
  /** Undefined if the table has no column of levels. */
  numbers: number[] | undefined;
  /** What the row says of that level in a language. Undefined stands for the table's own. */
  texts(language: string | undefined): LevelPatch[];
}

/** Reads a wide table's levels: `3`, `Level 3`, `1-3`, `3 - Advanced`, or a word alone, which is then its name. */
export function requiredLevelReader({ sheet, notes }: Reading): (row: SheetRow) => RequiredLevels {
  const written = unique(valuesOf(sheet, COLUMN));
  const numberOf = levelScale(written);
  const words = written.filter(numberOf).sort((one, other) => (numberOf(one) ?? 0) - (numberOf(other) ?? 0));
  if (words.length > 0)
    notes.push(
      `The levels are numbered ${words
        .slice(0, 10)
        .map((word) => `${numberOf(word) ?? ''} ${word}`)
        .join(', ')}.`,
    );

  function parse(text: string): { numbers: number[]; name?: string } | undefined {
    const word = numberOf(text);
    if (word) return { numbers: [word], name: text };
    const [, number, name] = /^(?:L|Level ?)?([1-5])\s*[-–:.=(]?\s*(\p{L}[^\d)]{2,})\)?$/iu.exec(text) ?? [];
    if (number && !cell.isChangedLevelList(text)) return { numbers: [Number(number)], name };
    const numbers = cell.parseLevelList(text);
    // A list that a spreadsheet has changed is an error, which `levelList` explains.
    return numbers
      ? { numbers }
      : cell.isChangedLevelList(text)
        ? { numbers: cell.levelList(text) }
        : undefined;
  }

  return (row) => {
    const level = row.optional(COLUMN, (text) => {
      const parsed = parse(cell.shortText(text));
      if (!parsed && !/^[-–—]$/.test(text))
        row.warn(COLUMN, `${quoted(text)} is not a level from 1 to 5, so the link has no level.`, text);
      return parsed ?? { numbers: [] };
    });
    const [number, other] = level?.numbers ?? [];
    return {
      numbers: sheet.has(COLUMN) ? (level?.numbers ?? []) : undefined,
      texts(language) {
        if (number === undefined || other !== undefined) return [];
        const name =
          language === undefined ? level?.name : valueIn(row, inLanguage(COLUMN, language), cell.shortText);
        const description = valueIn(row, inLanguage(`${COLUMN}_description`, language), cell.longText);
        return (name ?? description) ? [{ number, name, description }] : [];
      },
    };
  };
}
