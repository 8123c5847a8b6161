import {
  ApiError,
  displayText,
  normaliseHeader,
  parseLanguage,
  quoted,
  ROWS_SEARCHED_FOR_HEADER,
  type Table,
  type TableRow,
} from '../../../platform/index.js';
import { ALL_MEANINGS, IGNORE, inLanguage, PROPERTY, propertyColumn, splitLanguage } from './meanings.js';

type Cell = TableRow['cells'][number];

/** A heading such as `#` has no letters or digits to be known by. */
const headingKey = (cell: Cell) => normaliseHeader(cell) || displayText(cell).slice(0, 100);

/** The meanings that a request gives to columns, as `column=name:Title`. Each applies to every sheet with that heading. */
export class ColumnOverrides {
  readonly #byHeading = new Map<string, { heading: string; meaning: string }>();

  constructor(given: readonly string[] = []) {
    for (const text of given) {
      const [, meaning = '', heading = ''] = /^([^:=]*)[:=](.*)$/s.exec(text) ?? [];
      if (heading.trim() === '')
        throw new ApiError('INVALID_REQUEST', `column must be like name:Title, not ${quoted(text)}.`);
      this.#byHeading.set(headingKey(heading.trim()), { heading, meaning: readMeaning(meaning) });
    }
  }

  get headings(): string[] {
    return Array.from(this.#byHeading.values(), ({ heading }) => heading);
  }

  meaningOf(heading: Cell): string | undefined {
    return this.#byHeading.size > 0 ? this.#byHeading.get(headingKey(heading))?.meaning : undefined;
  }

  concern({ cells }: TableRow): boolean {
    return cells.some((cell) => this.meaningOf(cell));
  }

  headerIn({ rows }: Table): TableRow | undefined {
    return rows.slice(0, ROWS_SEARCHED_FOR_HEADER).find((row) => this.concern(row));
  }

  /** The headings that none of these tables has. */
  missingFrom(tables: readonly Table[]): string[] {
    const missing = new Map(this.#byHeading);
    for (const { rows } of missing.size > 0 ? tables : [])
      for (const { cells } of rows.slice(0, ROWS_SEARCHED_FOR_HEADER))
        for (const cell of cells) missing.delete(headingKey(cell));
    return Array.from(missing.values(), ({ heading }) => heading);
  }

  /** Replaces guesses. A column that had been guessed to have a meaning which is now given to another loses it. */
  apply({ cells }: TableRow, guessed: readonly (string | undefined)[]): (string | undefined)[] {
    const given = cells.map((cell) => this.meaningOf(cell));
    return given.map((meaning, index) => {
      if (meaning === undefined) return given.includes(guessed[index]) ? undefined : guessed[index];
      if (meaning === PROPERTY) return propertyColumn(index);
      return meaning === IGNORE ? `${IGNORE} ${index}` : meaning;
    });
  }
}

function readMeaning(text: string): string {
  const [name, tag] = splitLanguage(text.trim());
  const meaning = [...ALL_MEANINGS].find((known) => normaliseHeader(known) === normaliseHeader(name));
  const language = tag === undefined ? undefined : parseLanguage(tag);
  if (meaning && (tag === undefined || language)) return inLanguage(meaning, language);
  throw new ApiError(
    'INVALID_REQUEST',
    `column cannot give the meaning ${quoted(text)}. The meanings are ${[...ALL_MEANINGS].join(', ')}. ` +
      'A language may follow, as in name@hi.',
  );
}
