import { setTimeout as sleep } from 'node:timers/promises';
import neo4j from 'neo4j-driver';
import { isConnectionFailure, outOfMemoryAsTooLarge, translateGraphError } from './graph-errors.js';

/** Long enough for a deadlock or a cluster's change of leader. In a longer outage the client gets 503 and retries. */
const RETRY_WINDOW_MS = 2000;
const FIRST_PAUSE_MS = 40;

/**
 * Retries after transient errors. The driver's managed transactions are not used, because they also retry when the
 * response to a commit was lost, and that could apply a write twice.
 *
 * @param shouldRepeat whether an attempt whose connection failed is repeated however long the outage has lasted
 */
export async function withRetries<Value>(
  attempt: () => Promise<Value>,
  shouldRepeat: (startedAt: number) => boolean,
): Promise<Value> {
  let deadline: number | undefined;
  for (let pause = FIRST_PAUSE_MS; ; pause *= 2) {
    const startedAt = performance.now();
    try {
      return await attempt();
    } catch (error) {
      if (isConnectionFailure(error) && shouldRepeat(startedAt)) return withRetries(attempt, shouldRepeat);
      deadline ??= performance.now() + RETRY_WINDOW_MS;
      if (!neo4j.isRetryableError(outOfMemoryAsTooLarge(error)) || performance.now() + pause > deadline)
        throw translateGraphError(error);
    }
    await sleep(pause * (0.5 + Math.random() / 2));
  }
}
