import type { Run } from './run.js';

/**
 * Does `work`, or gives what it gave when the same request was sent before. The value must survive JSON.
 * `run` must have passed a write gate, so that a second copy of the request waits for the first.
 */
export type Idempotency = <Value>(run: Run, work: () => Promise<Value>) => Promise<Value>;

export const noIdempotency: Idempotency = (_run, work) => work();
