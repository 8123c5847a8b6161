import { ApiError, quoted, unique } from '../../platform/index.js';
import { DEFAULT_STATUS, type Entity, setOptional, variantIn } from '../model/entity.js';
import { hasRetiredStatus, isRetired, RETIRED } from '../model/retirement.js';
import { updateVariant } from '../model/variant-patch.js';
import type { Edit } from '../store/edit.js';
import { loadPair } from './pairs.js';

/** How far back the status from before a retirement is looked for. */
const MAX_VERSIONS = 200;

export async function retireAll({ draft, stamp }: Edit, codes: readonly string[]): Promise<Entity[]> {
  await draft.load(codes);
  const entities = unique(codes.map((code) => draft.get(code)));
  for (const entity of entities) {
    for (const variant of entity.variants)
      updateVariant(entity, variant, { status: RETIRED, levels: [] }, stamp);
  }
  return entities;
}

/** Its mappings stay, so that nothing disappears from a position until someone decides what takes its place. */
export async function retire(edit: Edit, code: string, replacedBy: string | undefined): Promise<Entity> {
  await retireAll(edit, [code]);
  if (replacedBy === undefined) return edit.draft.get(code);
  const [entity, replacement] = await loadPair(edit.draft, code, replacedBy, 'replaced by');
  if (isRetired(replacement))
    throw new ApiError(
      'INVALID_REQUEST',
      `${quoted(replacement.code)} is retired too. Name an entity that is in use.`,
    );
  entity.replacedByUid = replacement.uid;
  return entity;
}

/** Gives each retired variant the status that it had before. */
export async function reinstate({ draft, stamp, past, revision }: Edit, code: string): Promise<Entity> {
  await draft.load([code]);
  const entity = draft.get(code);
  const versions = await past.versions([entity.uid], { after: 0, before: revision + 1, limit: MAX_VERSIONS });
  for (const variant of entity.variants.filter(hasRetiredStatus)) {
    const earlier = versions
      .flatMap(({ before }) => (before && variantIn(before, variant.language)) ?? [])
      .find((each) => !hasRetiredStatus(each));
    updateVariant(entity, variant, { status: earlier?.status ?? DEFAULT_STATUS, levels: [] }, stamp);
  }
  setOptional(entity, 'replacedByUid', undefined);
  return entity;
}
