import { type DataVersion, etagOf, type Head } from '../../platform/index.js';
import type { Guard } from './guard.js';
import type { Store } from './store.js';

/** Without the guard Cadre cannot detect direct edits, so the ETag changes this often to expire cached responses. */
const UNGUARDED_ETAG_MS = 1000;

/**
 * The framework's ETag, which changes whenever the framework does. It starts with the
 * revision, its epoch and the version of any proposal that is read, so that clients can send it as `If-Match`.
 *
 * @param configuration anything besides the data that responses depend on
 */
export function frameworkVersion(
  { log, proposals }: Store,
  guard: Guard,
  configuration: unknown,
): DataVersion {
  const constant = JSON.stringify(configuration);
  let last = { state: '', etag: '' };
  const etagAt = ({ epoch, revision, unloggedEdits }: Head) => {
    const period = guard.isLogComplete ? 0 : Math.floor(Date.now() / UNGUARDED_ETAG_MS);
    const state = `${revision} ${epoch} ${unloggedEdits} ${period}`;
    if (state !== last.state)
      last = {
        state,
        etag: etagOf([epoch, unloggedEdits, period, constant].join(), `${revision}.${epochTag(epoch)}.`),
      };
    return last.etag;
  };
  async function etagThrough(id: string): Promise<string> {
    const { version, status } = await proposals.get(id);
    const head = await log.head();
    return etagOf([etagAt(head), id, status].join(), `${head.revision}.${epochTag(head.epoch)}.v${version}.`);
  }
  return {
    current: async ({ proposal }: { proposal?: string }) =>
      proposal ? etagThrough(proposal) : etagAt(await log.head()),
    lastSeen: ({ proposal }: { proposal?: string }) =>
      proposal ? undefined : log.lastSeenHead && etagAt(log.lastSeenHead),
  };
}

/** Enough of an epoch, which is a random UUID, to tell it from the registry's other epochs. */
export function epochTag(epoch: string): string {
  return epoch.slice(0, 8);
}
