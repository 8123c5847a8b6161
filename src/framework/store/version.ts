import { etagOf } from '../../platform/index.js';
import type { Guard } from './guard.js';
import type { Store } from './store.js';

/** Without the guard nothing tells of a direct edit, so no answer is trusted for longer. */
const UNGUARDED_MS = 1000;

/**
 * Gives an ETag that changes whenever the framework does. It starts with the revision, for `If-Match`.
 *
 * @param setup whatever else answers rest on
 */
export function versionOf({ log }: Store, guard: Guard, setup: unknown): () => Promise<string> {
  const constant = JSON.stringify(setup);
  return async () => {
    const { epoch, revision, flickers } = await log.leasedHead();
    const period = guard.isActive ? 0 : Math.floor(Date.now() / UNGUARDED_MS);
    return etagOf([epoch, flickers, period, constant].join(), `${revision}.`);
  };
}
