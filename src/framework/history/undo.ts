import { isDeepStrictEqual } from 'node:util';
import { byLanguage, unique } from '../../platform/index.js';
import {
  type Child,
  type Entity,
  type Level,
  LEVEL_NUMBERS,
  LINEAGE_FIELDS,
  setOptional,
  type Variant,
  variantIn,
  withOtherNames,
} from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';
import { commonUids, type Difference, differences, STAMP_FIELDS } from './differences.js';

/** A value before the revision being undone, just after it, and at present: the inputs of a three-way merge. */
export interface Timeline<State> {
  before: State;
  after: State;
  now: State;
}

export type UndoResult =
  | { state: Entity | null; conflicts?: undefined }
  /** The later changes that the undo would lose. */
  | { conflicts: Difference[] };

/** Reverses what one revision did to an entity, and keeps what later revisions did to its other fields. */
export function undo(timeline: Timeline<Entity | null>, stamp: Stamp): UndoResult {
  const { before, after, now } = timeline;
  if (isDeepStrictEqual(after, now)) return { state: before };
  const later = differences(after, now);
  if (later.length === 0) return { state: before };
  if (differences(before, now).length === 0) return { state: now };
  // Creating, deleting or retyping affects the whole entity, so it cannot be merged: every later change conflicts.
  if (!before || !after || !now || before.type !== after.type || after.type !== now.type)
    return { conflicts: later };

  const conflicts = later.filter(conflictPredicate({ before, after, now }));
  if (conflicts.length > 0) return { conflicts };
  const state = merge({ before, after, now }, stamp);
  if (state.variants.length > 0 || before.variants.length === 0) return { state };
  return { conflicts: later.filter(({ field, to }) => field === 'name' && to === null) };
}

function conflictPredicate({ before, after, now }: Timeline<Entity>): (later: Difference) => boolean {
  const undone = new Map(differences(before, after).map((difference) => [difference.id, difference]));
  const stillDiffering = new Set(differences(before, now).map(({ language }) => language));
  const orderIn = ({ children }: Entity) =>
    commonUids(children, before.children, after.children, now.children).join();
  return ({ id, field, language, to }) => {
    if (field === 'order') return new Set([before, after, now].map(orderIn)).size === 3;
    // A variant that the revision added or deleted is undone as a whole. A later change to it conflicts, unless the
    // variant is already back in its earlier state.
    if (language !== null && !variantIn(before, language) !== !variantIn(after, language))
      return stillDiffering.has(language);
    // An old value cannot be restored into a variant that has since been deleted.
    if (language !== null && !variantIn(now, language))
      return [...undone.values()].some((each) => each.language === language && each.from !== null);
    return undone.has(id) && !isDeepStrictEqual(undone.get(id)?.from, to);
  };
}

export function merge(timeline: Timeline<Entity>, stamp: Stamp): Entity {
  const languages = unique(
    [...timeline.before.variants, ...timeline.now.variants].map(({ language }) => language),
  );
  const variants = languages.flatMap(
    (language) =>
      mergeVariant(
        mapTimeline(timeline, (entity) => variantIn(entity, language)),
        stamp,
      ) ?? [],
  );
  const state = {
    ...timeline.now,
    code: mergeValue(mapTimeline(timeline, ({ code }) => code)),
    variants: variants.sort(byLanguage),
    children: mergeChildren(mapTimeline(timeline, ({ children }) => children)),
  };
  for (const field of LINEAGE_FIELDS)
    setOptional(state, field, mergeValue(mapTimeline(timeline, (entity) => entity[field])));
  return state;
}

function mergeVariant(timeline: Timeline<Variant | undefined>, { at, by }: Stamp): Variant | undefined {
  const { before, after, now } = timeline;
  if (before && !after) return now ?? before;
  if (!before || !after) return mergeValue(timeline);
  if (!now) return undefined;
  const levels = LEVEL_NUMBERS.flatMap((number) =>
    mergeLevel(
      number,
      mapTimeline({ before, after, now }, ({ levels }) => levels),
    ),
  );
  const merged = withOtherNames(
    { ...mergeFields({ before, after, now }), levels },
    mergeValue(mapTimeline({ before, after, now }, ({ otherNames }) => otherNames)),
  );
  // If the merged content equals the current or the earlier variant, that variant is used with its authors and dates.
  const same = [now, before].find((variant) =>
    isDeepStrictEqual(withoutStamps(variant), withoutStamps(merged)),
  );
  return same ?? { ...merged, updatedAt: at, updatedBy: by };
}

function mergeLevel(number: number, timeline: Timeline<readonly Level[]>): Level | [] {
  const blank: Level = { number, name: null, description: null };
  const level = mergeFields(
    mapTimeline(timeline, (levels) => levels.find((each) => each.number === number) ?? blank),
  );
  return level.name || level.description ? level : [];
}

function mergeChildren(timeline: Timeline<readonly Child[]>): Child[] {
  const { before, after, now } = timeline;
  const byUid = mapTimeline(timeline, (children) => new Map(children.map((child) => [child.uid, child])));
  // Children that are in all three lists return to their earlier order, within the positions that they now occupy.
  const common = mergeValue(mapTimeline(timeline, (children) => commonUids(children, before, after, now)));
  const commonSet = new Set(common);
  const uids = now.map(({ uid }) => (commonSet.has(uid) ? (common.shift() ?? uid) : uid));
  // A child that the revision removed is inserted after the child that preceded it before.
  let index = 0;
  for (const { uid } of before) {
    if (!byUid.after.has(uid) && !byUid.now.has(uid)) uids.splice(index++, 0, uid);
    else if (byUid.now.has(uid)) index = uids.indexOf(uid) + 1;
  }
  return uids.flatMap((uid) => mergeValue(mapTimeline(byUid, (children) => children.get(uid))) ?? []);
}

function mergeFields<Fields extends object>(timeline: Timeline<Fields>): Fields {
  const fields = Object.keys(timeline.now) as (keyof Fields)[];
  return Object.fromEntries(
    fields.map((field) => [field, mergeValue(mapTimeline(timeline, (state) => state[field]))]),
  ) as Fields;
}

/** Restores the earlier value if the revision changed it, and otherwise keeps the current one. */
function mergeValue<Value>({ before, after, now }: Timeline<Value>): Value {
  return isDeepStrictEqual(before, after) ? now : before;
}

function mapTimeline<Whole, Part>(
  { before, after, now }: Timeline<Whole>,
  select: (whole: Whole) => Part,
): Timeline<Part> {
  return { before: select(before), after: select(after), now: select(now) };
}

function withoutStamps(variant: Variant): object {
  return { ...variant, ...Object.fromEntries(STAMP_FIELDS.map((field) => [field, null])) };
}
