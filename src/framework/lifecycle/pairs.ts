import { ApiError, quoted, unique } from '../../platform/index.js';
import { type Entity, setOptional } from '../model/entity.js';
import type { Draft } from '../store/draft.js';

/** Loads two different entities of one type. `relation` completes the sentence "It cannot be … itself". */
export async function loadPair(
  draft: Draft,
  code: string,
  otherCode: string,
  relation: string,
): Promise<[Entity, Entity]> {
  await draft.load([code, otherCode]);
  const entity = draft.get(code);
  const other = draft.get(otherCode);
  if (entity === other)
    throw new ApiError('INVALID_REQUEST', `${quoted(entity.code)} cannot be ${relation} itself.`);
  if (entity.type !== other.type) {
    const types = `${quoted(entity.code)} has the type ${entity.type}, and ${quoted(other.code)} the type ${other.type}`;
    throw new ApiError('TYPE_CONFLICT', `${types}. An entity can be ${relation} only one of its own type.`);
  }
  return [entity, other];
}

/** Records that two entities are not duplicates of each other, however alike their names are. */
export async function markDistinct(draft: Draft, code: string, otherCode: string): Promise<Entity> {
  const [entity, other] = await loadPair(draft, code, otherCode, 'distinct from');
  if (!other.distinctFromUids?.includes(entity.uid))
    setOptional(entity, 'distinctFromUids', unique([...(entity.distinctFromUids ?? []), other.uid]));
  return entity;
}
