import { isDeepStrictEqual } from 'node:util';
import { byLanguage, unique } from '../../platform/index.js';
import {
  type Child,
  type Entity,
  type Level,
  LEVEL_NUMBERS,
  setFormerCodes,
  type Variant,
  variantIn,
} from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';
import { type Difference, differences, sharedWith, STAMPS } from './differences.js';

/** One thing before a revision, after it, and now. */
export interface Timeline<State> {
  before: State;
  after: State;
  now: State;
}

export type Undoing =
  | { state: Entity | null; clashes?: undefined }
  /** What has changed since, and would be lost. */
  | { clashes: Difference[] };

/** Takes back what one revision did to an entity, and keeps what later ones did to the rest of it. */
export function undo(timeline: Timeline<Entity | null>, stamp: Stamp): Undoing {
  const { before, after, now } = timeline;
  if (isDeepStrictEqual(after, now)) return { state: before };
  const later = differences(after, now);
  if (later.length === 0) return { state: before };
  if (differences(before, now).length === 0) return { state: now };
  // An entity that comes, goes or changes its type does so as a whole.
  if (!before || !after || !now || before.type !== after.type || after.type !== now.type)
    return { clashes: later };

  const clashes = later.filter(clashTest({ before, after, now }));
  if (clashes.length > 0) return { clashes };
  const state = merge({ before, after, now }, stamp);
  if (state.variants.length > 0 || before.variants.length === 0) return { state };
  return { clashes: later.filter(({ field, to }) => field === 'name' && to === null) };
}

function clashTest({ before, after, now }: Timeline<Entity>): (later: Difference) => boolean {
  const undone = new Map(differences(before, after).map((difference) => [difference.id, difference]));
  const stillDiffering = new Set(differences(before, now).map(({ language }) => language));
  const orderIn = ({ children }: Entity) =>
    sharedWith(children, before.children, after.children, now.children).join();
  return ({ id, field, language, to }) => {
    if (field === 'order') return new Set([before, after, now].map(orderIn)).size === 3;
    // A variant that the revision brought or took goes or comes as a whole.
    if (language !== null && !variantIn(before, language) !== !variantIn(after, language))
      return stillDiffering.has(language);
    // Old text cannot go back into a variant that is gone.
    if (language !== null && !variantIn(now, language))
      return [...undone.values()].some((each) => each.language === language && each.from !== null);
    return undone.has(id) && !isDeepStrictEqual(undone.get(id)?.from, to);
  };
}

function merge(timeline: Timeline<Entity>, stamp: Stamp): Entity {
  const languages = unique(
    [...timeline.before.variants, ...timeline.now.variants].map(({ language }) => language),
  );
  const variants = languages.flatMap(
    (language) =>
      mergeVariant(
        part(timeline, (entity) => variantIn(entity, language)),
        stamp,
      ) ?? [],
  );
  const state = {
    ...timeline.now,
    code: pick(part(timeline, ({ code }) => code)),
    variants: variants.sort(byLanguage),
    children: mergeChildren(part(timeline, ({ children }) => children)),
  };
  setFormerCodes(state, pick(part(timeline, ({ formerCodes = [] }) => formerCodes)));
  return state;
}

function mergeVariant(timeline: Timeline<Variant | undefined>, { at, by }: Stamp): Variant | undefined {
  const { before, after, now } = timeline;
  if (before && !after) return now ?? before;
  if (!before || !after) return pick(timeline);
  if (!now) return undefined;
  const levels = LEVEL_NUMBERS.flatMap((number) =>
    mergeLevel(
      number,
      part({ before, after, now }, ({ levels }) => levels),
    ),
  );
  const merged = { ...mergeFields({ before, after, now }), levels };
  // Text that is again as it was has the author and date that it had.
  const same = [now, before].find((variant) => isDeepStrictEqual(unstamped(variant), unstamped(merged)));
  return same ?? { ...merged, updatedAt: at, updatedBy: by };
}

function mergeLevel(number: number, timeline: Timeline<readonly Level[]>): Level | [] {
  const blank: Level = { number, name: null, description: null };
  const level = mergeFields(
    part(timeline, (levels) => levels.find((each) => each.number === number) ?? blank),
  );
  return level.name || level.description ? level : [];
}

function mergeChildren(timeline: Timeline<readonly Child[]>): Child[] {
  const { before, after, now } = timeline;
  const byUid = part(timeline, (children) => new Map(children.map((child) => [child.uid, child])));
  // Those that were there throughout take their earlier order, in the places that they now fill.
  const lasting = pick(part(timeline, (children) => sharedWith(children, before, after, now)));
  const isLasting = new Set(lasting);
  const uids = now.map(({ uid }) => (isLasting.has(uid) ? (lasting.shift() ?? uid) : uid));
  // One that comes back follows the child that it followed.
  let place = 0;
  for (const { uid } of before) {
    if (!byUid.after.has(uid) && !byUid.now.has(uid)) uids.splice(place++, 0, uid);
    else if (byUid.now.has(uid)) place = uids.indexOf(uid) + 1;
  }
  return uids.flatMap((uid) => pick(part(byUid, (children) => children.get(uid))) ?? []);
}

function mergeFields<Fields extends object>(timeline: Timeline<Fields>): Fields {
  const fields = Object.keys(timeline.now) as (keyof Fields)[];
  return Object.fromEntries(
    fields.map((field) => [field, pick(part(timeline, (state) => state[field]))]),
  ) as Fields;
}

/** What the revision left alone stays as it is now. */
function pick<Value>({ before, after, now }: Timeline<Value>): Value {
  return isDeepStrictEqual(before, after) ? now : before;
}

function part<Whole, Part>(
  { before, after, now }: Timeline<Whole>,
  of: (whole: Whole) => Part,
): Timeline<Part> {
  return { before: of(before), after: of(after), now: of(now) };
}

function unstamped(variant: Variant): object {
  return { ...variant, ...Object.fromEntries(STAMPS.map((field) => [field, null])) };
}
