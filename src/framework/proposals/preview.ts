import { createHash } from 'node:crypto';
import { forEachPaced, groupBy, type Past } from '../../platform/index.js';
import { type Difference, subjectId } from '../history/differences.js';
import { keyOf } from '../model/codes.js';
import { type Child, type Entity, withoutRepeats } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Overlay, View } from '../snapshot/view.js';
import type { Entry } from './proposal.js';
import { rebase, type Rebased } from './rebase.js';

export interface Conflict {
  id: string;
  uid: string;
  /**
   * `value`: both sides have changed one thing. `code`: another entity has the proposed code. `link`: one side has
   * mapped a child that the other has deleted.
   */
  kind: 'value' | 'code' | 'link';
  /** From the live value to the proposed one. */
  difference: Difference;
}

/** One version of a proposal, merged with one revision of the framework. */
export interface Preview {
  live: View;
  /** The framework as it would be. It has the proposed side of a conflict, but no mapping to a deleted entity. */
  view: View;
  entries: Map<string, Entry>;
  /** The proposed entities before such mappings are taken out. */
  merged: Overlay;
  conflicts: Conflict[];
}

export async function previewOf(live: View, entries: Entry[]): Promise<Preview> {
  const rebased = await rebaseAll(live.past, entries, live.revision);
  const merged = new Map(Array.from(rebased, ([uid, { state }]) => [uid, state]));
  const unchecked = await live.with(merged);
  const links = await checkLinks(live.snapshot, unchecked);
  const conflicts = [
    ...[...rebased].flatMap(([uid, each]) => each.conflicts.map((one) => conflictOf(uid, 'value', one))),
    ...takenCodes(live.snapshot, merged),
    ...links.conflicts,
  ];
  return {
    live,
    view: await unchecked.with(links.repaired),
    entries: new Map(entries.map((entry) => [entry.uid, entry])),
    merged,
    conflicts,
  };
}

export async function rebaseAll(past: Past<Entity>, entries: Entry[], revision: number) {
  const current = await past.statesAt(
    entries.map(({ uid }) => uid),
    revision,
  );
  const outdated = new Set(entries.filter(({ uid, base }) => (current.get(uid)?.revision ?? 0) > base));
  const bases = await basesOf(past, [...outdated]);
  const rebased = new Map<string, Rebased>();
  await forEachPaced(entries, (entry) => {
    const { uid, state, at, by } = entry;
    const sides = { base: bases.get(uid) ?? null, proposed: state, live: current.get(uid)?.value ?? null };
    rebased.set(uid, outdated.has(entry) ? rebase(sides, { at, by }) : { state, conflicts: [] });
  });
  return rebased;
}

/** The states that the entries were made from. */
export async function basesOf(past: Past<Entity>, entries: Entry[]): Promise<Map<string, Entity>> {
  const bases = new Map<string, Entity>();
  for (const [revision, group] of groupBy(entries, ({ base }) => base)) {
    const uids = group.map(({ uid }) => uid);
    for (const [uid, state] of await past.existingAt(uids, revision)) bases.set(uid, state);
  }
  return bases;
}

function takenCodes(live: Snapshot, merged: Overlay): Conflict[] {
  return [...merged.values()].flatMap((state) => {
    const holder = state && live.find(state.code);
    if (!holder || holder.uid === state.uid) return [];
    const kept = merged.has(holder.uid) ? merged.get(holder.uid) : holder;
    if (!kept || ![kept.code, ...(kept.formerCodes ?? [])].map(keyOf).includes(keyOf(state.code))) return [];
    const [from = null, to = null] = [holder, state].map(({ variants }) => variants[0]?.name);
    const field = 'codeTaken';
    return conflictOf(state.uid, 'code', {
      id: subjectId(field),
      field,
      language: null,
      child: null,
      from,
      to,
    });
  });
}

/** A mapping follows a child that either side has merged into another. One whose child is gone is a conflict. */
async function checkLinks(live: Snapshot, view: View) {
  const { snapshot, overlay } = view;
  const gone = [...overlay].flatMap(([uid, state]) => {
    const entity = live.findByUid(uid);
    return entity && entity.type !== state?.type ? entity : [];
  });
  const parents = await view.statesOf([...overlay.keys(), ...live.parentsOf(gone).map(({ uid }) => uid)]);
  const repaired = new Map<string, Entity>();
  const conflicts: Conflict[] = [];
  await forEachPaced(parents.values(), (parent) => {
    const childType = ENTITY_TYPES[parent.type].child;
    if (parent.children.every(({ uid }) => snapshot.findByUid(uid)?.type === childType)) return;
    const children = parent.children.flatMap((child) => {
      const survivor = snapshot.findSurvivor(child.uid);
      if (survivor?.type === childType) return { ...child, uid: survivor.uid };
      conflicts.push(linkConflict(parent, child, overlay.has(child.uid)));
      return [];
    });
    repaired.set(parent.uid, { ...parent, children: withoutRepeats(children) });
  });
  return { repaired, conflicts };
}

function linkConflict(parent: Entity, { uid: child, levels }: Child, isDeletionProposed: boolean): Conflict {
  const values = isDeletionProposed ? { from: levels, to: null } : { from: null, to: levels };
  const subject = { id: subjectId('mapping', child), field: 'mapping', language: null, child };
  return conflictOf(parent.uid, 'link', { ...subject, ...values });
}

/** The id covers both values, so that nobody settles a conflict other than the one that they saw. */
function conflictOf(uid: string, kind: Conflict['kind'], difference: Difference): Conflict {
  const hash = createHash('sha256').update(JSON.stringify([uid, kind, difference]));
  return { id: hash.digest('base64url').slice(0, 16), uid, kind, difference };
}
