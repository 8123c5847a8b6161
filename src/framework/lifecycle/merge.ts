import { ApiError, byLanguage, quoted, unique } from '../../platform/index.js';
import { nameKey } from '../layouts/guessing/words.js';
import {
  type Entity,
  namesOf,
  setOptional,
  type Variant,
  variantIn,
  withoutRepeats,
} from '../model/entity.js';
import { readOtherNames } from '../model/other-names.js';
import { hasRetiredStatus } from '../model/retirement.js';
import { type Stamp, updateVariant } from '../model/variant-patch.js';
import type { Edit } from '../store/edit.js';
import { loadPair } from './pairs.js';

/** Deletes an entity, after giving the survivor whatever only the deleted one had. Returns the survivor. */
export async function merge({ draft, stamp }: Edit, code: string, into: string): Promise<Entity> {
  const [merged, survivor] = await loadPair(draft, code, into, 'merged into');
  if (survivor.variants.some(hasRetiredStatus) && !merged.variants.some(hasRetiredStatus))
    throw new ApiError(
      'INVALID_REQUEST',
      `${quoted(survivor.code)} is retired. Merge it into ${quoted(merged.code)} instead.`,
    );
  await draft.loadParents([merged.uid]);
  for (const { after: parent } of draft.changes) {
    if (!parent?.children.some(({ uid }) => uid === merged.uid)) continue;
    parent.children = withoutRepeats(
      parent.children.map((child) => (child.uid === merged.uid ? { ...child, uid: survivor.uid } : child)),
    );
  }
  survivor.children = withoutRepeats([...survivor.children, ...merged.children]);
  inheritIdentity(survivor, merged);
  for (const variant of merged.variants) mergeVariant(survivor, variant, stamp);
  draft.put(merged.uid, null);
  return survivor;
}

function inheritIdentity(survivor: Entity, merged: Entity): void {
  const idsOf = ({ variants }: Entity) => variants.map(({ entityId }) => entityId);
  const inherit = (
    field: 'formerCodes' | 'formerIds' | 'formerUids' | 'distinctFromUids',
    more: string[],
    own: string[],
  ) => {
    const all = unique([...(survivor[field] ?? []), ...(merged[field] ?? []), ...more]);
    setOptional(
      survivor,
      field,
      all.filter((value) => !own.includes(value)),
    );
  };
  inherit('formerCodes', [merged.code], []);
  inherit('formerIds', idsOf(merged), ['', ...idsOf(survivor)]);
  inherit('formerUids', [merged.uid], []);
  inherit('distinctFromUids', [], [survivor.uid, merged.uid]);
  for (const field of ['replacedByUid', 'derivedFromUid'] as const)
    if (survivor[field] === merged.uid) setOptional(survivor, field, undefined);
}

function mergeVariant(survivor: Entity, variant: Variant, stamp: Stamp): void {
  const own = variantIn(survivor, variant.language);
  if (!own) {
    const { entityId = variant.entityId, status = variant.status } = survivor.variants[0] ?? {};
    survivor.variants = [...survivor.variants, { ...variant, entityId, status }].sort(byLanguage);
    return;
  }
  const ifMissing = (kept: string | null | undefined, other: string | null) =>
    kept ? undefined : (other ?? undefined);
  const otherNames = namesOf(variant).filter((name) => nameKey(name) !== nameKey(own.name));
  const patch = {
    otherNames: readOtherNames([...(own.otherNames ?? []), ...otherNames], 'The list of their other names'),
    description: ifMissing(own.description, variant.description),
    type: ifMissing(own.type, variant.type),
    area: ifMissing(own.area, variant.area),
    levels: variant.levels.map(({ number, name, description }) => {
      const level = own.levels.find((each) => each.number === number);
      return {
        number,
        name: ifMissing(level?.name, name),
        description: ifMissing(level?.description, description),
      };
    }),
  };
  updateVariant(survivor, own, patch, stamp);
}
