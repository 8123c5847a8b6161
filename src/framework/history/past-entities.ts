import { ApiError, type Past, quoted, unique } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { ALL_TYPES } from '../model/entity-types.js';
import { noSuchCode } from '../model/errors.js';

/** The entity that a code resolved to at a revision, or else an entity of that time that was given the code later. */
export async function entityAt(
  past: Past<Entity>,
  code: string,
  revision: number,
  { orLater = true } = {},
): Promise<Entity | undefined> {
  const key = keyOf(code);
  const holders = await past.holdersOf(key);
  const states = await past.existingAt(
    holders.map(({ uid }) => uid),
    revision,
  );
  const candidates = holders.flatMap(({ uid, lastHeld }) => {
    const entity = states.get(uid);
    return entity ? { entity, lastHeld } : [];
  });
  const found =
    candidates.find(({ entity }) => keyOf(entity.code) === key) ??
    candidates.find(({ entity }) => entity.formerCodes?.some((former) => keyOf(former) === key)) ??
    candidates.find(({ lastHeld }) => orLater && lastHeld > revision);
  return found?.entity;
}

/** The entity, followed by all its descendants at that revision. */
export async function subtreeAt(past: Past<Entity>, code: string, revision: number): Promise<Entity[]> {
  const root = await entityAt(past, code, revision);
  if (root) return withDescendants(past, root, revision);
  throw new ApiError(
    'NOT_FOUND',
    `There was no entity with the code ${quoted(code)} at revision ${revision}.`,
  );
}

/** The same for a read of the present, which must give what the graph would. */
export async function currentSubtree(past: Past<Entity>, code: string, revision: number): Promise<Entity[]> {
  const root = await entityAt(past, code, revision, { orLater: false });
  if (!root) throw new ApiError('NOT_FOUND', noSuchCode(code));
  return withDescendants(past, root, revision);
}

export async function withDescendants(past: Past<Entity>, root: Entity, revision: number): Promise<Entity[]> {
  const found = new Map([[root.uid, root]]);
  let generation = [root];
  for (let step = 1; step < ALL_TYPES.length; step += 1) {
    const uids = unique(generation.flatMap(({ children }) => children.map(({ uid }) => uid)));
    generation = [...(await past.existingAt(uids, revision)).values()];
    for (const entity of generation) found.set(entity.uid, entity);
  }
  return [...found.values()];
}

export async function everythingAt(past: Past<Entity>, revision: number): Promise<Entity[]> {
  const uids = (await past.touchedBetween(0, revision)).flatMap(({ uid, exists }) => (exists ? uid : []));
  return [...(await past.existingAt(uids, revision)).values()];
}
