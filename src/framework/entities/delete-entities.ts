import { ApiError, unique } from '../../platform/index.js';
import { type Entity, type Variant, variantIn } from '../model/entity.js';
import { noSuchVariant, typeConflict } from '../model/errors.js';
import type { Edit } from '../store/edit.js';
import type { DeleteRequest } from './requests.js';

export async function deleteEntities({ draft }: Edit, requests: DeleteRequest[]) {
  await draft.load(requests.map(({ code }) => code));
  // Every variant is looked up before any is deleted, so that items may overlap and come in any order.
  const toDelete = new Set(
    requests.flatMap((request) => requestedVariants(draft.get(request.code), request)),
  );
  const entities = unique(requests.map(({ code }) => draft.get(code)));
  for (const entity of entities)
    entity.variants = entity.variants.filter((variant) => !toDelete.has(variant));
  const mappingsDeleted = await draft.remove(entities.filter(({ variants }) => variants.length === 0));
  return { variantsDeleted: toDelete.size, mappingsDeleted };
}

function requestedVariants(entity: Entity, { type, language }: DeleteRequest): Variant[] {
  const conflict = typeConflict(entity, type);
  if (conflict) throw new ApiError('NOT_FOUND', conflict);
  if (language === undefined) return entity.variants;
  const variant = variantIn(entity, language);
  if (!variant) throw new ApiError('NOT_FOUND', noSuchVariant(entity, language));
  return [variant];
}
