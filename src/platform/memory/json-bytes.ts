import { constants } from 'node:buffer';
import { chunksByWeight } from '../collections.js';
import { ApiError } from '../errors.js';
import { pluralise } from '../wording.js';
import { HEAP_BYTES, heapExhausted } from './heap.js';
import { jsonLength } from './sizes.js';

const PIECE = 1_000_000;

/** In characters. A client in JavaScript could not read more than one string holds. */
const LONGEST = Math.min(HEAP_BYTES / 2, constants.MAX_STRING_LENGTH);

/** A text that is held once may be written out thousands of times. `times` leaves a margin. */
export function assertResponseFits(value: unknown, times = 1): void {
  if (jsonLength(value, LONGEST) * times <= LONGEST) return;
  if (LONGEST < constants.MAX_STRING_LENGTH) throw heapExhausted();
  throw new ApiError(
    'TOO_LARGE',
    `The answer would be past the limit of ${pluralise(LONGEST, 'character')}. Send it or ask for it in smaller parts.`,
  );
}

/** The bytes of `JSON.stringify`, which by itself would hold a large answer in the heap twice over. */
export function jsonBytes(value: unknown): Buffer {
  if (isPiece(value)) return Buffer.from(JSON.stringify(value));
  assertResponseFits(value);
  return Buffer.concat(Array.from(piecesOf(value), (piece) => Buffer.from(piece)));
}

function isPiece(value: unknown): boolean {
  return typeof value !== 'object' || jsonLength(value, PIECE) <= PIECE;
}

function* piecesOf(value: unknown): Generator<string> {
  if (isPiece(value)) yield JSON.stringify(value);
  else if (Array.isArray(value)) yield* piecesOfArray(value);
  else yield* piecesOfObject(value as object);
}

function* piecesOfArray(items: unknown[]): Generator<string> {
  let separator = '[';
  for (const run of chunksByWeight(items, PIECE, (item) => jsonLength(item, PIECE))) {
    // Only the last of a run can be large by itself.
    const last = run.pop() ?? null;
    yield run.length > 0 ? `${separator}${JSON.stringify(run).slice(1, -1)},` : separator;
    yield* piecesOf(last);
    separator = ',';
  }
  yield ']';
}

function* piecesOfObject(object: object): Generator<string> {
  let separator = '';
  yield '{';
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    yield `${separator}${JSON.stringify(key)}:`;
    yield* piecesOf(value);
    separator = ',';
  }
  yield '}';
}
