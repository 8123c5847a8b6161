import { setTimeout as sleep } from 'node:timers/promises';
import neo4j from 'neo4j-driver';
import { translateGraphError, withoutVainRetry } from './graph-errors.js';

/** Enough for a deadlock, or a cluster's change of leader. An outage is the client's to wait out. */
const RETRYING_MS = 2000;
const FIRST_PAUSE_MS = 40;

/**
 * In place of the driver's managed transactions, which also repeat one whose commit got no answer. That would
 * apply a write twice.
 */
export async function withRetries<Value>(attempt: () => Promise<Value>): Promise<Value> {
  let deadline: number | undefined;
  for (let pause = FIRST_PAUSE_MS; ; pause *= 2) {
    try {
      return await attempt();
    } catch (error) {
      deadline ??= performance.now() + RETRYING_MS;
      if (!neo4j.isRetryableError(withoutVainRetry(error)) || performance.now() + pause > deadline)
        throw translateGraphError(error);
    }
    await sleep(pause * (0.5 + Math.random() / 2));
  }
}
