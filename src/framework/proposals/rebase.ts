// The three-way merge of one proposed entity with what has happened to it in the framework since.
import { byLanguage, unique } from '../../platform/index.js';
import { commonUids, type Difference, differences, subjectId } from '../history/differences.js';
import { merge, undo } from '../history/undo.js';
import { type Entity, type Level, type Variant, variantIn, withOtherNames } from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';

type Sides = Record<'base' | 'proposed' | 'live', Entity | null>;

export interface Rebased {
  /** Where there is a conflict, it has the proposed value. */
  state: Entity | null;
  /** Each goes from the live value to the proposed one. Its field may also be a whole `entity` or `variant`. */
  conflicts: Difference[];
}

export function rebase({ base, proposed, live }: Sides, stamp: Stamp): Rebased {
  // Applying base → proposed is the same as undoing proposed → base.
  const result = undo({ before: proposed, after: base, now: live }, stamp);
  if (!result.conflicts) return { state: result.state, conflicts: [] };
  if (!base || !proposed || !live || base.type !== proposed.type || base.type !== live.type)
    return { state: proposed, conflicts: [wholeConflict('entity', null, live, proposed)] };

  const open = new Map(differences(live, proposed).map((difference) => [difference.id, difference]));
  const isOneSided = (language: string | null) =>
    language !== null && !variantIn(live, language) !== !variantIn(proposed, language);
  const conflicts = [
    ...unique(result.conflicts.map(({ language }) => language))
      .filter(isOneSided)
      .map((language) => wholeConflict('variant', language, live, proposed)),
    ...result.conflicts.flatMap(({ id, language }) => (isOneSided(language) ? [] : (open.get(id) ?? []))),
  ];
  const merged = merge({ before: proposed, after: base, now: live }, stamp);
  const state = conflicts.reduce((entity, conflict) => withValueFrom(proposed, entity, conflict), merged);
  return { state: withAddedFields(state, { base, proposed, live }, open), conflicts };
}

function wholeConflict(field: string, language: string | null, ...sides: (Entity | null)[]): Difference {
  const [from = null, to = null] = sides.map(
    (entity) => entity && ((language ? variantIn(entity, language) : entity.variants[0])?.name ?? null),
  );
  return { id: subjectId(field, language), field, language, child: null, from, to };
}

/** When both sides have added a language, the merge keeps the live variant. This adds what only the proposed one has. */
function withAddedFields(
  state: Entity,
  { base, proposed, live }: Record<keyof Sides, Entity>,
  open: Map<string, Difference>,
): Entity {
  return [...open.values()]
    .filter(
      ({ language, from }) =>
        language && from === null && !variantIn(base, language) && variantIn(live, language),
    )
    .reduce((entity, difference) => withValueFrom(proposed, entity, difference), state);
}

/** A copy of `target`, in which one subject has the value that it has in `source`. */
export function withValueFrom(
  source: Entity,
  target: Entity,
  { field, language, child }: Difference,
): Entity {
  if (language !== null) {
    const [own, other] = [variantIn(target, language), variantIn(source, language)];
    const variant = own && other && field !== 'variant' ? withField(own, other, field) : other;
    const rest = target.variants.filter((each) => each !== own);
    return { ...target, variants: [...rest, ...(variant ? [variant] : [])].sort(byLanguage) };
  }
  if (field === 'mapping') {
    const mapping = source.children.filter(({ uid }) => uid === child);
    const children = target.children.flatMap((each) => (each.uid === child ? mapping : each));
    return { ...target, children: unique([...children, ...mapping]) };
  }
  if (field === 'order') {
    const own = new Map(target.children.map((each) => [each.uid, each]));
    const order = commonUids(source.children, target.children);
    const common = new Set(order);
    const children = target.children.map((each) =>
      common.has(each.uid) ? (own.get(order.shift() ?? '') ?? each) : each,
    );
    return { ...target, children };
  }
  const result = { ...target, [field]: source[field as keyof Entity] };
  if (!(field in source)) Reflect.deleteProperty(result, field);
  return result;
}

function withField(own: Variant, other: Variant, field: string): Variant {
  if (field === 'otherNames') return withOtherNames(own, other.otherNames);
  const [, digit, part] = /^competencyLevel(\d)(Name|Description)$/.exec(field) ?? [];
  if (!part) return { ...own, [field]: other[field as keyof Variant] };
  const number = Number(digit);
  const levelIn = ({ levels }: Variant): Level =>
    levels.find((each) => each.number === number) ?? { number, name: null, description: null };
  const text = part === 'Name' ? 'name' : 'description';
  const levels = [
    ...own.levels.filter((each) => each.number !== number),
    { ...levelIn(own), [text]: levelIn(other)[text] },
  ];
  return {
    ...own,
    levels: levels.filter(({ name, description }) => name ?? description).sort((a, b) => a.number - b.number),
  };
}
