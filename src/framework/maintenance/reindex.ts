import type { Schemas } from '../../contract/index.js';
import { ApiError, Lease, unique } from '../../platform/index.js';
import { MARK_EDITED } from '../store/direct-edits.js';
import { findDrift } from './drift.js';
import type { MaintenanceContext } from './verify.js';

export async function reindex(context: MaintenanceContext): Promise<Schemas['Reindexed']> {
  const lease = new Lease(context.graph, 'framework-reindex');
  let outcome: Schemas['Reindexed'] | undefined;
  await lease.run(async () => void (outcome = await rebuild(context))).finally(() => lease.release());
  if (outcome) return outcome;
  throw new ApiError('EDIT_CONFLICT', 'The index is already being rebuilt. Wait for that to finish.');
}

/** The index is built from the log, so any differences between the graph and the log are logged first. */
async function rebuild({
  graph,
  store,
  follower,
  progress,
}: MaintenanceContext): Promise<Schemas['Reindexed']> {
  await store.logDirectEdits();
  const { drift } = await findDrift(graph.read, store, { ...(await store.log.head()), progress });
  const uids = unique(drift.map(({ uid }) => uid));
  if (uids.length > 0) await graph.write(MARK_EDITED, { uids });
  await store.logDirectEdits();

  const head = await store.log.head();
  const documents = await follower?.rebuild(head, (done, total) => {
    progress({ stage: 'indexing', done, total });
  });
  return { revision: head.revision, repaired: uids.length, documents: documents ?? null };
}
