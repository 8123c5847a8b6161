import { forEachPaced, type LogWriter } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import { DirectEditBacklog, type Store } from '../store/store.js';
import type { Preview } from './preview.js';
import type { Proposal } from './proposal.js';
import { rebase } from './rebase.js';
import { editTimesOf } from './records.js';

const DATE_FIELDS = ['createdAt', 'updatedAt', 'reviewedAt'] as const;

/** Writes a proposal without conflicts into the framework. Returns its revision, or null if nothing was left to change. */
export async function applyProposal(
  store: Store,
  writer: LogWriter<Entity>,
  proposal: Proposal,
  { live, view }: Preview,
): Promise<number | null> {
  const { id, authors, approvers } = proposal;
  const uids = [...view.overlay.keys()];
  const logged = await live.statesOf(uids);
  const redate = redating(await editTimesOf(writer.run, proposal), writer.now);
  const options = { by: authors.join(', '), approval: { proposal: id, authors, approvers } };
  await store.apply(writer, 'proposal', options, async ({ draft, revision, stamp }) => {
    // Direct edits have just been logged, and the preview was checked without them.
    if (revision !== live.revision) throw new DirectEditBacklog();
    await draft.loadByUid(uids);
    await forEachPaced(view.overlay, ([uid, proposed]) => {
      // Without the guard, the graph may hold edits that the log lacks.
      const sides = { base: logged.get(uid) ?? null, proposed, live: draft.findByUid(uid) ?? null };
      const { state } = rebase(sides, stamp);
      draft.put(uid, state && redate(state));
    });
  });
  return writer.revision > live.revision ? writer.revision : null;
}

/**
 * Dates tell which translations are out of date. So the proposal's edits count as made at its approval, a millisecond
 * apart and in their own order. A date that came from a sheet is left alone.
 */
function redating(editTimes: string[], now: string): (entity: Entity) => Entity {
  const dates = new Map(
    editTimes.toReversed().map((at, index) => [at, new Date(Date.parse(now) - index).toISOString()]),
  );
  return (entity) => ({
    ...entity,
    variants: entity.variants.map((variant) => {
      const copy = { ...variant };
      for (const field of DATE_FIELDS) copy[field] = dates.get(variant[field] ?? '') ?? variant[field];
      return copy;
    }),
  });
}
