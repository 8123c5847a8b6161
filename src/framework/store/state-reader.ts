import { ApiError, type AtRevision, type Head, type Run, statement } from '../../platform/index.js';
import { currentSubtree, everythingAt, subtreeAt } from '../history/past-entities.js';
import type { Entity } from '../model/entity.js';
import type { Releases } from '../releases/releases.js';
import type { Guard } from './guard.js';
import { allUids, loadEntities, requireHolder } from './load.js';
import type { Store } from './store.js';

const UIDS_UNDER = statement<{ uid: string }>('framework/uids-under');

/** Asks for the framework other than as it is now. */
export interface Moment {
  asOf?: string;
  release?: string;
  proposal?: string;
}

export function isNow({ asOf, release, proposal }: Moment): boolean {
  return (asOf ?? release ?? proposal) === undefined;
}

export interface StateRequest extends Moment {
  /** Only this entity, which comes first, and what is under it. */
  root?: string;
}

/** Reads entities with all their texts, for the documents and files that need more than a snapshot holds. */
export class StateReader {
  constructor(
    private readonly store: Store,
    private readonly guard: Guard,
    private readonly releases: Releases,
  ) {}

  async read({ root, ...moment }: StateRequest): Promise<AtRevision<Entity[]>> {
    if (isNow(moment)) return this.#current(root);
    const { asOf, release, proposal } = moment;
    if ([asOf, release, proposal].filter(Boolean).length > 1)
      throw new ApiError('INVALID_REQUEST', 'Give only one of asOf, release and proposal.');
    if (proposal) return this.store.read({ proposal }, (view) => view.subtree(root));
    const { log } = this.store;
    const revision = release
      ? (await this.releases.get(release)).revision
      : await log.revisionAsOf(asOf ?? '', 'asOf');
    const states =
      root === undefined ? everythingAt(log.past, revision) : subtreeAt(log.past, root, revision);
    return { revision, value: await states };
  }

  #current(root: string | undefined): Promise<AtRevision<Entity[]>> {
    const { log, snapshots } = this.store;
    const fromLog = (head?: Head) =>
      snapshots.read(async ({ head: { revision }, entities }) => {
        if (root !== undefined) return currentSubtree(log.past, root, revision);
        const uids = entities.map(({ uid }) => uid);
        return [...(await log.past.existingAt(uids, revision)).values()];
      }, head);
    // The whole graph takes so long to read that a commit is likely to overlap it, and the log is faster anyway.
    if (root === undefined && this.guard.isLogComplete) return fromLog();
    return log.readWithFallback((run) => inGraph(run, root), fromLog);
  }
}

async function inGraph(run: Run, root: string | undefined): Promise<Entity[]> {
  if (root === undefined) return loadEntities(run, await allUids(run));
  const { uid: rootUid } = await requireHolder(run, root);
  const uids = (await run(UIDS_UNDER, { uid: rootUid })).map(({ uid }) => uid);
  const entities = await loadEntities(run, uids);
  return entities.sort((a, b) => Number(b.uid === rootUid) - Number(a.uid === rootUid));
}
