import pLimit from 'p-limit';

/**
 * Makes concurrent callers share one call of `work`. They share the next call that has not started yet, and never one
 * that is running, whose result might be from before they asked. At most one call runs at a time.
 */
export function shareNextCall<Value>(work: () => Promise<Value>): () => Promise<Value> {
  const oneAtATime = pLimit(1);
  let next: Promise<Value> | undefined;
  return () =>
    (next ??= oneAtATime(() => {
      next = undefined;
      return work();
    }));
}
