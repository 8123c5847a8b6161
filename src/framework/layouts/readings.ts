import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  displayText,
  firstFew,
  type Header,
  type LabelledTable,
  languageName,
  placeName,
  quoted,
  REJECTION_COLUMNS,
  Sheet,
  type SheetReport,
} from '../../platform/index.js';
import type { EntityType } from '../model/entity-types.js';
import { IGNORE } from './guessing/meanings.js';

const SHOWN = { rows: 5, columns: 100, characters: 200 };

/** How one table is being read. It is shown to the sender, who can then correct a guess. */
export class Reading {
  entityType: EntityType | undefined;
  /** Set if the table itself names the language of its text. */
  language: string | undefined;
  /** Set for the outline of one position. */
  position: { name: string; code: string } | undefined;
  /** Whether the table translates another, so that its rows may be left empty. */
  isTranslation = false;
  /** What was guessed or added, a sentence for each. */
  readonly notes: string[] = [];

  /** @param meanings what the option `column` can make of this layout's columns */
  constructor(
    private readonly file: string,
    readonly sheet: Sheet,
    private readonly layout: string,
    private readonly meanings: readonly string[],
  ) {}

  get #headings(): string[] {
    return this.sheet.header.cells.map((cell) => displayText(cell));
  }

  /** For a layout that has no place to name its language. */
  languageOf({ language, defaultLanguage }: { language?: string; defaultLanguage: string }): string {
    const known = this.language ?? language;
    if (known) return known;
    const name = languageName(defaultLanguage) ?? defaultLanguage;
    this.notes.push(`The text is taken to be ${name}. If it is not, name its language with language=.`);
    return defaultLanguage;
  }

  warnOfIgnoredColumns(report: SheetReport): void {
    const { sheet } = this;
    const ignored = this.#headings.filter((heading, index) => heading && sheet.columns[index] === undefined);
    if (ignored.length === 0) return;
    const subject = ignored.length > 1 ? 'these columns were' : 'this column was';
    report.warn(
      `${placeName({ source: sheet, row: sheet.header.number })}: ${subject} not read: ${firstFew(ignored.map(quoted), 20)}. ` +
        'To read one, give its meaning, as in column=description:Heading.',
    );
  }

  describeColumns(): string {
    const found = this.#headings.filter(Boolean).slice(0, SHOWN.columns);
    return found.length > 0
      ? `The columns found are ${firstFew(found.map(quoted), 30)}.`
      : 'There is no header: the file is empty.';
  }

  /** @param lacking by the name of each column that is lacking, a sentence that says how to supply it */
  refusal(lacking: Record<string, string>): ApiError {
    const missingAttribute = Object.keys(lacking);
    const { label } = this.sheet;
    const columnsFound = this.#headings.filter(Boolean).slice(0, SHOWN.columns);
    const message = [
      `Missing required attributes: ${missingAttribute.join(', ')}${label === undefined ? '' : ` (${label})`}.`,
      this.describeColumns(),
      ...(columnsFound.length > 0 ? new Set(Object.values(lacking)) : []),
    ];
    return new ApiError('MISSING_COLUMNS', message.join(' '), { result: { missingAttribute, columnsFound } });
  }

  present(): Schemas['SheetReading'] {
    const { sheet } = this;
    const headings = this.#headings.slice(0, SHOWN.columns);
    const shown = (text: string) => text.slice(0, SHOWN.characters).toWellFormed();
    const meaningOf = (column = IGNORE) =>
      REJECTION_COLUMNS.includes(column) ? IGNORE : (column.split(' ', 1)[0] ?? column);
    return {
      file: this.file,
      sheet: sheet.table.sheet ?? null,
      layout: this.layout,
      entityType: this.entityType ?? null,
      position: this.position ?? null,
      columns: headings.map((heading, index) => ({
        heading: shown(heading),
        meaning: meaningOf(sheet.columns[index]),
      })),
      meanings: [...this.meanings],
      firstRows: sheet.rows
        .slice(0, SHOWN.rows)
        .map(({ cells }) => headings.map((_, index) => shown(displayText(cells[index])))),
      notes: this.notes,
    };
  }
}

/** The tables of an upload that a layout has recognised. */
export class Readings {
  readonly all: Reading[] = [];

  add(
    { table, label, file }: LabelledTable,
    layout: string,
    header: Header | readonly string[],
    meanings: readonly string[] = [],
  ): Reading {
    const reading = new Reading(file, new Sheet(table, label, header), layout, meanings);
    this.all.push(reading);
    return reading;
  }
}
