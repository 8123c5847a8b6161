import type { Result } from 'neo4j-driver';
import { assertHeapAvailable, MIN_CHECKED_BYTES } from '../memory/heap.js';
import { jsonLength } from '../memory/sizes.js';

/** A result's rows. When they turn out to be more than the heap holds, the rest are dropped as they come. */
export function rowsOf<Row>(result: Result): Promise<Row[]> {
  return new Promise((resolve, reject) => {
    let rows: Row[] = [];
    let refusal: Error | undefined;
    let unchecked = 0;
    result.subscribe({
      onNext(record) {
        if (refusal) return;
        const row = record.toObject() as Row;
        rows.push(row);
        if ((unchecked += jsonLength(row, MIN_CHECKED_BYTES)) < MIN_CHECKED_BYTES) return;
        unchecked = 0;
        try {
          assertHeapAvailable();
        } catch (error) {
          [rows, refusal] = [[], error as Error];
        }
      },
      onCompleted() {
        if (refusal) reject(refusal);
        else resolve(rows);
      },
      onError: reject,
    });
  });
}
