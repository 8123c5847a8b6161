import { ApiError, type ErrorCode } from '../errors.js';
import { pluralise, firstFew } from '../wording.js';

const MOST_LISTED = 1000;

/** A table of an upload. It has a label, such as `Sheet "Roles"`, only when the upload has several. */
export interface Source {
  label: string | undefined;
}

export interface Place {
  source: Source;
  row: number;
}

export interface Fault {
  place: Place;
  column: string;
  /** Undefined for a cell that must not be empty. */
  sentence: string | undefined;
  /** What the answer is called when all its faults are of this kind. */
  code: ErrorCode;
}

export function placeName({ source: { label }, row }: Place): string {
  return label === undefined ? `Row ${row}` : `${label}, row ${row}`;
}

export function explainFault({ column, sentence = 'the cell is empty.' }: Fault): string {
  return `${column}: ${sentence}`;
}

/** Collects the faults and warnings of an upload, so that one answer can list them all. */
export class SheetReport {
  constructor(
    readonly faults: Fault[] = [],
    private readonly allWarnings: string[] = [],
  ) {}

  copy(): SheetReport {
    return new SheetReport(this.faults.slice(), this.allWarnings.slice());
  }

  emptyCell(place: Place, column: string): void {
    this.faults.push({ place, column, sentence: undefined, code: 'MISSING_DATA' });
  }

  problem(place: Place, column: string, sentence: string, code: ErrorCode = 'INVALID_SHEET'): void {
    this.faults.push({ place, column, sentence, code });
  }

  warn(sentence: string): void {
    this.allWarnings.push(sentence);
  }

  get warnings(): string[] {
    const rest = this.allWarnings.length - MOST_LISTED;
    return [
      ...this.allWarnings.slice(0, MOST_LISTED),
      ...(rest > 0 ? [`And ${pluralise(rest, 'more warning')}.`] : []),
    ];
  }

  /** The refusal for these faults, in the wording that the old service's portal knows. `more` joins its result. */
  refusal(more: object = {}): ApiError {
    const { faults } = this;
    const emptyCells: Record<string, number[]> = {};
    const problems: string[] = [];
    for (const fault of faults.slice(0, MOST_LISTED)) {
      if (fault.sentence === undefined) (emptyCells[fault.column] ??= []).push(fault.place.row);
      // Row numbers alone do not say which of several tables is meant.
      if (fault.sentence ?? fault.place.source.label)
        problems.push(`${placeName(fault.place)}, ${explainFault(fault)}`);
    }
    const listed =
      faults.length > MOST_LISTED ? ` (the first ${MOST_LISTED.toLocaleString('en')} are listed)` : '';
    const summary = `The upload has ${pluralise(faults.length, 'fault')}${listed}, so nothing was stored.`;
    const result = { ...emptyCells, ...(problems.length > 0 && { problems }), ...more };
    const cells = Object.entries(emptyCells).map(([column, rows]) => `${column} in row ${firstFew(rows)}`);
    if (cells.length > 0)
      return new ApiError('MISSING_DATA', `Data is missing in sheet: ${cells.join('; ')}. ${summary}`, {
        result,
      });
    const code = faults.every((fault) => fault.code === faults[0]?.code) ? faults[0]?.code : undefined;
    const opening = code === 'DUPLICATE_ENTRY' ? 'Duplicate entry found. ' : '';
    return new ApiError(code ?? 'INVALID_SHEET', `${opening}${summary} ${problems[0] ?? ''}`, { result });
  }
}
