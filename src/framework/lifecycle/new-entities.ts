import { randomUUID } from 'node:crypto';
import { GeneratedCodes } from '../layouts/guessing/generated-codes.js';
import { type Entity, setOptional } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import { newAuthorship, type Stamp } from '../model/variant-patch.js';
import type { Draft } from '../store/draft.js';

/** Adds an entity for each item, in order, with a code made from its name that no entity has or has had. */
export async function addWithGeneratedCodes(
  draft: Draft,
  items: readonly { type: EntityType; name: string }[],
): Promise<Entity[]> {
  const codes = new GeneratedCodes();
  const added: Entity[] = [];
  let waiting = [...items.entries()];
  for (let attempt = 0; waiting.length > 0; attempt += 1) {
    // A code that is taken is made again with a scope, which gives it a random ending.
    const tried = waiting.map(([index, item]) => ({
      index,
      item,
      code: codes.of(item.type, item.name, attempt === 0 ? [] : [randomUUID()]),
    }));
    await draft.load(tried.map(({ code }) => code));
    waiting = [];
    for (const { index, item, code } of tried) {
      if (draft.find(code)) waiting.push([index, item]);
      else added[index] = draft.add(code, item.type);
    }
  }
  return added;
}

export async function addWithGeneratedCode(draft: Draft, type: EntityType, name: string): Promise<Entity> {
  const [entity] = await addWithGeneratedCodes(draft, [{ type, name }]);
  if (!entity) throw new Error('No entity was added.');
  return entity;
}

/** Makes a new entity a copy of another, with an id of its own. */
export function copyInto(copy: Entity, original: Entity, stamp: Stamp): void {
  copy.derivedFromUid = original.uid;
  setOptional(copy, 'replacedByUid', original.replacedByUid);
  copy.children = original.children;
  copy.variants = original.variants.map((variant) => ({
    ...variant,
    entityId: '',
    ...newAuthorship(stamp),
  }));
}
