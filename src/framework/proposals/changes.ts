// What a reviewer reads: the differences, the content warnings, the positions reached and the conflicts.
import type { Schemas } from '../../contract/index.js';
import { mapPaced, unique } from '../../platform/index.js';
import { adviceOn } from '../content/advice.js';
import type { GuidanceByLanguage } from '../content/word-lists.js';
import { changePresenter } from '../history/changes.js';
import { countKinds } from '../history/diff.js';
import { differences, kindOf } from '../history/differences.js';
import { sortKeyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { type Languages, referenceTo } from '../model/references.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { View } from '../snapshot/view.js';
import type { Preview } from './preview.js';

const MAX_CONFLICTS_LISTED = 1000;

export interface Comparison extends Pick<Preview, 'live' | 'view' | 'conflicts'> {
  /** The states that the view's overlay is compared with. */
  before: Map<string, Entity>;
}

interface PageRequest {
  languages: Languages;
  guidance: GuidanceByLanguage;
  offset: number;
  limit: number;
}

/** The entities that differ, in natural code order. */
export async function changedEntities({ view, before: states }: Pick<Comparison, 'view' | 'before'>) {
  const changed = await mapPaced(view.overlay, ([uid, after]) => {
    const before = states.get(uid) ?? null;
    const entity = after ?? before;
    if (!entity || differences(before, after).length === 0) return undefined;
    return { entity, before, after, order: sortKeyOf(entity.code) };
  });
  return changed.sort((a, b) => (a.order < b.order ? -1 : 1));
}

export async function readChanges(
  comparison: Comparison,
  { languages, guidance, offset, limit }: PageRequest,
): Promise<Omit<Schemas['ProposedChanges'], 'version'>> {
  const { live, view } = comparison;
  const changed = await changedEntities(comparison);
  const page = await mapPaced(changed.slice(offset, offset + limit), (pair) => ({
    ...pair,
    changes: differences(pair.before, pair.after),
  }));
  const present = await changePresenter(
    (uids) => view.lastStates(uids),
    page.flatMap(({ changes }) => changes),
    languages,
  );
  const entity = await mapPaced(page, (pair) => ({
    ...referenceTo(pair.entity, languages),
    change: kindOf(pair),
    changes: pair.changes.map(present),
    advice: (pair.after?.variants ?? [])
      .filter(({ language }) => pair.changes.some((change) => change.language === language))
      .flatMap((variant) => {
        const { language } = variant;
        return adviceOn(pair.entity.type, variant, guidance.of(language)).map((each) => ({
          ...each,
          language,
        }));
      }),
  }));
  const uids = changed.map((pair) => pair.entity.uid);
  const positions = new Map([live, view].flatMap(({ snapshot }) => positionsAbove(snapshot, uids)));
  return {
    ...countKinds(changed),
    total: changed.length,
    entity,
    positions: await mapPaced(positions.values(), (position) => referenceTo(position, languages)),
    conflicts: await presentConflicts(view, comparison.conflicts, languages),
  };
}

function positionsAbove(snapshot: Snapshot, uids: string[]) {
  return snapshot
    .layersAbove(uids.flatMap((uid) => snapshot.findByUid(uid) ?? []))
    .flat()
    .flatMap((entity) => (entity.type === 'POSITION' ? [[entity.uid, entity] as const] : []));
}

export async function presentConflicts(
  view: View,
  all: Preview['conflicts'],
  languages: Languages,
): Promise<Schemas['ProposalConflict'][]> {
  const conflicts = all.slice(0, MAX_CONFLICTS_LISTED);
  const states = await view.lastStates(unique(conflicts.map(({ uid }) => uid)));
  const present = await changePresenter(
    (uids) => view.lastStates(uids),
    conflicts.map(({ difference }) => difference),
    languages,
  );
  return conflicts.flatMap(({ id, uid, difference }) => {
    const state = states.get(uid);
    const { from: live, to: proposed, ...subject } = present(difference);
    return state ? { id, entity: referenceTo(state, languages), ...subject, live, proposed } : [];
  });
}
