import type { Change } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';

/** The log finds an entity by any code that it has had. A code that it takes over in a merge is recorded as an alias. */
export function withAliases(change: Change<Entity>): Change<Entity> {
  const { before, after } = change;
  if (!after?.formerCodes) return change;
  const known = new Set([before?.code ?? '', ...(before?.formerCodes ?? [])].map(keyOf));
  return { ...change, aliases: after.formerCodes.map(keyOf).filter((key) => !known.has(key)) };
}
