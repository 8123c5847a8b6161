import { constants } from 'node:buffer';
import { chunksByWeight } from '../collections.js';
import { ApiError } from '../errors.js';
import { pluralise } from '../wording.js';
import { HEAP_BYTES, heapExhausted } from './heap.js';
import { jsonLength } from './sizes.js';

const CHUNK_LENGTH = 1_000_000;

/** In characters. A JavaScript client could not parse a response that is longer than one string can be. */
const MAX_LENGTH = Math.min(HEAP_BYTES / 2, constants.MAX_STRING_LENGTH);

/**
 * Throws if a value is too large to send as JSON. That can happen although it fits the heap, because one string may
 * be referred to thousands of times. `times` adds a safety margin.
 */
export function assertResponseFits(value: unknown, times = 1): void {
  if (jsonLength(value, MAX_LENGTH) * times <= MAX_LENGTH) return;
  if (MAX_LENGTH < constants.MAX_STRING_LENGTH) throw heapExhausted();
  throw new ApiError(
    'TOO_LARGE',
    `The answer would be past the limit of ${pluralise(MAX_LENGTH, 'character')}. Send it or ask for it in smaller parts.`,
  );
}

/** `JSON.stringify` into a Buffer. A large value is serialised in chunks, so that its text is never in the heap whole. */
export function jsonBytes(value: unknown): Buffer {
  if (fitsOneChunk(value)) return Buffer.from(JSON.stringify(value));
  assertResponseFits(value);
  return Buffer.concat(Array.from(chunksOf(value), (piece) => Buffer.from(piece)));
}

function fitsOneChunk(value: unknown): boolean {
  return typeof value !== 'object' || jsonLength(value, CHUNK_LENGTH) <= CHUNK_LENGTH;
}

function* chunksOf(value: unknown): Generator<string> {
  if (fitsOneChunk(value)) yield JSON.stringify(value);
  else if (Array.isArray(value)) yield* chunksOfArray(value);
  else yield* chunksOfObject(value as object);
}

function* chunksOfArray(items: unknown[]): Generator<string> {
  let separator = '[';
  for (const run of chunksByWeight(items, CHUNK_LENGTH, (item) => jsonLength(item, CHUNK_LENGTH))) {
    // Only the last item of a batch can be larger than a chunk.
    const last = run.pop() ?? null;
    yield run.length > 0 ? `${separator}${JSON.stringify(run).slice(1, -1)},` : separator;
    yield* chunksOf(last);
    separator = ',';
  }
  yield ']';
}

function* chunksOfObject(object: object): Generator<string> {
  let separator = '';
  yield '{';
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    yield `${separator}${JSON.stringify(key)}:`;
    yield* chunksOf(value);
    separator = ',';
  }
  yield '}';
}
