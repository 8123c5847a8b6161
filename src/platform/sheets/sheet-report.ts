import { ApiError, type ErrorCode } from '../errors.js';
import { firstFew, pluralise } from '../wording.js';

const MAX_LISTED = 1000;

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
  column: string;
  /** Undefined when the error is that a required cell is empty. */
  message: string | undefined;
  /** The response's error code, if all errors of the upload have this same code. */
  code: ErrorCode;
}

export function placeName({ source: { label }, row }: Place): string {
  return label === undefined ? `Row ${row}` : `${label}, row ${row}`;
}

export function describeError({ column, message = 'the cell is empty.' }: CellError): string {
  return `${column}: ${message}`;
}

/** Collects the errors and warnings of an upload, so that one response can list them all. */
export class SheetReport {
  constructor(
    readonly errors: CellError[] = [],
    private readonly allWarnings: string[] = [],
  ) {}

  copy(): SheetReport {
    return new SheetReport(this.errors.slice(), this.allWarnings.slice());
  }

  emptyCell(place: Place, column: string): void {
    this.errors.push({ place, column, message: undefined, code: 'MISSING_DATA' });
  }

  addError(place: Place, column: string, message: string, code: ErrorCode = 'INVALID_SHEET'): void {
    this.errors.push({ place, column, message, code });
  }

  warn(message: string): void {
    this.allWarnings.push(message);
  }

  get warnings(): string[] {
    const rest = this.allWarnings.length - MAX_LISTED;
    return [
      ...this.allWarnings.slice(0, MAX_LISTED),
      ...(rest > 0 ? [`And ${pluralise(rest, 'more warning')}.`] : []),
    ];
  }

  /**
   * Builds the API error that lists these errors, in the wording that the old service's portal recognises.
   * `extraResult` is merged into its `result`.
   */
  toApiError(extraResult: object = {}): ApiError {
    const { errors } = this;
    const emptyCells: Record<string, number[]> = {};
    const problems: string[] = [];
    for (const error of errors.slice(0, MAX_LISTED)) {
      if (error.message === undefined) (emptyCells[error.column] ??= []).push(error.place.row);
      // An empty cell is listed as a problem too if the upload has several tables, since `emptyCells` holds only row
      // numbers and does not say which table is meant.
      if (error.message ?? error.place.source.label)
        problems.push(`${placeName(error.place)}, ${describeError(error)}`);
    }
    const listed =
      errors.length > MAX_LISTED ? ` (the first ${MAX_LISTED.toLocaleString('en')} are listed)` : '';
    const summary = `The upload has ${pluralise(errors.length, 'fault')}${listed}, so nothing was stored.`;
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
