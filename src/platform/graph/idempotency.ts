import type { Run } from './run.js';

/**
 * Runs `work`, or returns its stored result if the same request was handled before. The result is stored as JSON.
 * The transaction of `run` must hold a write lock, so that a concurrent copy of the request waits for the first.
 */
export type Idempotency = <Value>(run: Run, work: () => Promise<Value>) => Promise<Value>;

export const noIdempotency: Idempotency = (_run, work) => work();
