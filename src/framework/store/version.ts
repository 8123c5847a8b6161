import { etagOf } from '../../platform/index.js';
import type { Guard } from './guard.js';
import type { Store } from './store.js';

/** Without the guard Cadre cannot detect direct edits, so the ETag changes this often to expire cached responses. */
const UNGUARDED_ETAG_MS = 1000;

/**
 * Returns a function for the current ETag, which changes whenever the framework does. The ETag starts with the
 * revision and its epoch, so that clients can send it as `If-Match`.
 *
 * @param configuration anything besides the data that responses depend on
 */
export function etagProvider({ log }: Store, guard: Guard, configuration: unknown): () => Promise<string> {
  const constant = JSON.stringify(configuration);
  return async () => {
    const { epoch, revision, unloggedEdits } = await log.head();
    const period = guard.isActive ? 0 : Math.floor(Date.now() / UNGUARDED_ETAG_MS);
    return etagOf([epoch, unloggedEdits, period, constant].join(), `${revision}.${epochTag(epoch)}.`);
  };
}

/** Enough of an epoch, which is a random UUID, to tell it from the registry's other epochs. */
export function epochTag(epoch: string): string {
  return epoch.slice(0, 8);
}
