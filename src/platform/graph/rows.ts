import type { Result } from 'neo4j-driver';
import { assertHeapAvailable, MIN_CHECKED_BYTES } from '../memory/heap.js';
import { jsonLength } from '../memory/sizes.js';

/** Collects a result's rows. If they outgrow the heap, the rest are discarded as they arrive, and it rejects. */
export function rowsOf<Row>(result: Result): Promise<Row[]> {
  return new Promise((resolve, reject) => {
    let rows: Row[] = [];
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
        else resolve(rows);
      },
      onError: reject,
    });
  });
}
