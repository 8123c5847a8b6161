import { ApiError, type ErrorCode } from '../errors.js';
import { firstFew, pluralise } from '../wording.js';

const MAX_LISTED = 1000;
const LISTED_OF_A_KIND = 20;

/** A table of an upload. It has a label, such as `Sheet "Roles"`, only when the upload has several. */
export interface Source {
  label: string | undefined;
}

export interface Place {
  source: Source;
  row: number;
}

export interface CellError {
  place: Place;
  /** Undefined when the error concerns the whole row. */
  column: string | undefined;
  /** Undefined when the error is that a required cell is empty. */
  message: string | undefined;
  /** The response's error code, if all errors of the upload have this same code. */
  code: ErrorCode;
}

export function placeName({ source: { label }, row }: Place): string {
  return label === undefined ? `Row ${row}` : `${label}, row ${row}`;
}

export function describeError({ column, message = 'the cell is empty.' }: CellError): string {
  return column === undefined ? message : `${column}: ${message}`;
}

export function problemOf(error: CellError): string {
  return `${placeName(error.place)}${error.column === undefined ? ':' : ','} ${describeError(error)}`;
}

/** Warnings of one kind about one column of a sheet are listed up to a number, and the others only counted. */
export interface Repetition {
  kind: string;
  listed?: number;
}

interface Warning {
  text: string;
  repetition?: { key: string; listed: number; row: number };
}

/** Collects the errors and warnings of an upload, so that one response can list them all. */
export class SheetReport {
  /** @param isStrict makes every warning an error */
  constructor(
    private readonly isStrict = false,
    readonly errors: CellError[] = [],
    private readonly allWarnings: Warning[] = [],
  ) {}

  copy(): SheetReport {
    return new SheetReport(this.isStrict, this.errors.slice(), this.allWarnings.slice());
  }

  get hasErrors(): boolean {
    return this.errors.length > 0 || this.fileErrors.length > 0;
  }

  assertNoErrors(): void {
    if (this.hasErrors) throw this.toApiError();
  }

  /** The errors that concern no single row, so that leaving rows out does not help. */
  get fileErrors(): string[] {
    return this.isStrict ? this.allWarnings.map(({ text }) => text) : [];
  }

  emptyCell(place: Place, column: string): void {
    this.errors.push({ place, column, message: undefined, code: 'MISSING_DATA' });
  }

  addError(place: Place, column: string, message: string, code: ErrorCode = 'INVALID_SHEET'): void {
    this.errors.push({ place, column, message, code });
  }

  warn(text: string): void {
    this.allWarnings.push({ text });
  }

  warnAt(place: Place, column: string | undefined, message: string, repetition?: Repetition): void {
    const error = { place, column, message, code: 'INVALID_SHEET' } as const;
    if (this.isStrict) this.errors.push(error);
    else {
      this.allWarnings.push({
        text: problemOf(error),
        repetition: repetition && {
          key: JSON.stringify([place.source.label, column, repetition.kind]),
          listed: repetition.listed ?? LISTED_OF_A_KIND,
          row: place.row,
        },
      });
    }
  }

  get warnings(): string[] {
    return this.isStrict ? [] : withinLimit(summarise(this.allWarnings), 'warning');
  }

  /** A sentence for each error. */
  get problems(): string[] {
    return withinLimit(this.errors.map(problemOf), 'fault');
  }

  /**
   * Builds the API error that lists these errors, in the wording that the old service's portal recognises.
   * `extraResult` is merged into its `result`.
   */
  toApiError(extraResult: object = {}): ApiError {
    const { errors, fileErrors } = this;
    const count = errors.length + fileErrors.length;
    // The keys may be a file's own headings, such as `constructor`.
    const emptyCells = Object.create(null) as Record<string, number[]>;
    const problems = fileErrors.slice(0, MAX_LISTED);
    for (const error of errors.slice(0, MAX_LISTED - problems.length)) {
      if (error.message === undefined) (emptyCells[error.column ?? ''] ??= []).push(error.place.row);
      // An empty cell is listed as a problem too if the upload has several tables, since `emptyCells` holds only row
      // numbers and does not say which table is meant.
      if (error.message ?? error.place.source.label) problems.push(problemOf(error));
    }
    const listed = count > MAX_LISTED ? ` (the first ${MAX_LISTED.toLocaleString('en')} are listed)` : '';
    const summary = `The upload has ${pluralise(count, 'fault')}${listed}, so nothing was stored.`;
    const result = { ...emptyCells, ...(problems.length > 0 && { problems }), ...extraResult };
    const cells = Object.entries(emptyCells).map(([column, rows]) => `${column} in row ${firstFew(rows)}`);
    if (cells.length > 0)
      return new ApiError('MISSING_DATA', `Data is missing in sheet: ${cells.join('; ')}. ${summary}`, {
        result,
      });
    const code = errors.every((error) => error.code === errors[0]?.code) ? errors[0]?.code : undefined;
    const opening = code === 'DUPLICATE_ENTRY' ? 'Duplicate entry found. ' : '';
    return new ApiError(code ?? 'INVALID_SHEET', `${opening}${summary} ${problems[0] ?? ''}`, { result });
  }
}

/** Folds the warnings of a kind that are past its number into the last one that is listed. */
function summarise(warnings: readonly Warning[]): string[] {
  const lines: { text: string; otherRows: Set<number> }[] = [];
  const kinds = new Map<string, typeof lines>();
  for (const { text, repetition } of warnings) {
    const ofKind = (repetition && kinds.get(repetition.key)) ?? [];
    if (repetition && ofKind.length >= repetition.listed) ofKind.at(-1)?.otherRows.add(repetition.row);
    else {
      const line = { text, otherRows: new Set<number>() };
      lines.push(line);
      if (repetition) kinds.set(repetition.key, [...ofKind, line]);
    }
  }
  return lines.map(({ text, otherRows }) => {
    const rows = [...otherRows].sort((one, other) => one - other);
    return rows.length > 0
      ? `${text} The same applies to ${pluralise(rows.length, 'other row')}: ${firstFew(rows)}.`
      : text;
  });
}

function withinLimit(lines: string[], noun: string): string[] {
  const rest = lines.length - MAX_LISTED;
  return rest > 0 ? [...lines.slice(0, MAX_LISTED), `And ${pluralise(rest, `more ${noun}`)}.`] : lines;
}
