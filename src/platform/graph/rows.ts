import type { Result, Transaction } from 'neo4j-driver';
import { assertHeapAvailable, MIN_CHECKED_BYTES } from '../memory/heap.js';
import { jsonLength } from '../memory/sizes.js';

/** Collects a result's rows. If they outgrow the heap, the rest are discarded as they arrive, and it rejects. */
export async function rowsOf<Row>(result: Result): Promise<Row[]> {
  let rows: Row[] = [];
  await new Promise<void>((resolve, reject) => {
    let heapError: Error | undefined;
    let unchecked = 0;
    result.subscribe({
      onNext(record) {
        if (heapError) return;
        const row = record.toObject() as Row;
        rows.push(row);
        if ((unchecked += jsonLength(row, MIN_CHECKED_BYTES)) < MIN_CHECKED_BYTES) return;
        unchecked = 0;
        try {
          assertHeapAvailable();
        } catch (error) {
          rows = [];
          heapError = error as Error;
        }
      },
      onCompleted() {
        if (heapError) reject(heapError);
        else resolve();
      },
      onError: reject,
    });
  });
  // The driver keeps the observer, and whatever it refers to, until the transaction ends.
  return rows.splice(0);
}

/**
 * Runs a statement in a transaction. The driver keeps every statement's parameters until the transaction ends, which
 * for a large import is several copies of its text. So it is given an object that is emptied once it has been sent.
 */
export function runInTransaction<Row>(
  transaction: Transaction,
  text: string,
  parameters: Record<string, unknown> = {},
): Promise<Row[]> {
  const sent = { ...parameters };
  return rowsOf<Row>(transaction.run(text, sent)).finally(() => {
    for (const name of Object.keys(sent)) sent[name] = null;
  });
}
