import { ApiError, type ErrorCode } from '../errors.js';
import { counted, firstFew } from '../wording.js';

const MOST_LISTED = 1000;

/** Where a row stands. `sheet` is set only when the upload has several. */
export interface Place {
  sheet: string | undefined;
  row: number;
}

export function placeName({ sheet, row }: Place): string {
  return sheet === undefined ? `Row ${row}` : `Sheet "${sheet}", row ${row}`;
}

/** Collects the faults and warnings of an upload, so that one answer can list them all. */
export class SheetReport {
  #emptyCells = new Map<string, number[]>();
  #problems: string[] = [];
  #warnings: string[] = [];
  faults = 0;

  copy(): SheetReport {
    const copy = new SheetReport();
    copy.#emptyCells = new Map(this.#emptyCells);
    copy.#problems = [...this.#problems];
    copy.#warnings = [...this.#warnings];
    copy.faults = this.faults;
    return copy;
  }

  emptyCell(place: Place, column: string): void {
    if (++this.faults > MOST_LISTED) return;
    this.#emptyCells.set(column, [...(this.#emptyCells.get(column) ?? []), place.row]);
    // Row numbers alone do not say which sheet is meant.
    if (place.sheet !== undefined) this.#problems.push(`${placeName(place)}, ${column}: the cell is empty.`);
  }

  problem(place: Place, column: string, sentence: string): void {
    if (++this.faults <= MOST_LISTED) this.#problems.push(`${placeName(place)}, ${column}: ${sentence}`);
  }

  warn(sentence: string): void {
    this.#warnings.push(sentence);
  }

  get warnings(): string[] {
    const rest = this.#warnings.length - MOST_LISTED;
    return rest > 0
      ? [...this.#warnings.slice(0, MOST_LISTED), `And ${counted(rest, 'more warning')}.`]
      : this.#warnings;
  }

  /** `code` is for faults other than empty cells, whose answer the old service's portal knows by its wording. */
  throwIfFaulty(code: ErrorCode = 'INVALID_SHEET'): void {
    if (this.faults === 0) return;
    const listed =
      this.faults > MOST_LISTED ? ` (the first ${MOST_LISTED.toLocaleString('en')} are listed)` : '';
    const summary = `The upload has ${counted(this.faults, 'fault')}${listed}, so nothing was stored.`;
    const result = {
      ...Object.fromEntries(this.#emptyCells),
      ...(this.#problems.length > 0 && { problems: this.#problems }),
    };
    if (this.#emptyCells.size === 0)
      throw new ApiError(code, `${summary} ${this.#problems[0] ?? ''}`, { result });
    const cells = Array.from(this.#emptyCells, ([column, rows]) => `${column} in row ${firstFew(rows)}`);
    throw new ApiError('MISSING_DATA', `Data is missing in sheet: ${cells.join('; ')}. ${summary}`, {
      result,
    });
  }
}
