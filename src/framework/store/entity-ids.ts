import { type Change, type Run, statement } from '../../platform/index.js';
import { type Entity, variantIn } from '../model/entity.js';

const HIGHEST = statement<{ highest: string }>('framework/entity-id-highest');
const RAISE = statement('framework/entity-id-raise');

/**
 * Assigns an id to each variant that lacks one: the id of the entity's other variants, or else the next number above
 * every id ever stored. Numbers are never reused, because other systems may still refer to them.
 *
 * @returns a function that saves the new highest number, which a dry run does not call
 */
export async function assignEntityIds(
  run: Run,
  changes: readonly Change<Entity>[],
): Promise<() => Promise<unknown>> {
  const entities = changes.flatMap(({ before, after }) => (after && hasNewIds(before, after) ? after : []));
  if (entities.length === 0) return () => Promise.resolve();
  let highest = BigInt((await run(HIGHEST))[0]?.highest ?? 0);
  for (const { entityId } of entities.flatMap(({ variants }) => variants)) {
    if (/^\d+$/.test(entityId) && BigInt(entityId) > highest) highest = BigInt(entityId);
  }
  for (const { variants } of entities) {
    let shared = variants.find(({ entityId }) => entityId !== '')?.entityId;
    for (const variant of variants) variant.entityId ||= shared ??= String(++highest);
  }
  return () => run(RAISE, { highest: String(highest) });
}

function hasNewIds(before: Entity | null, after: Entity): boolean {
  return after.variants.some(
    ({ language, entityId }) =>
      entityId === '' || !before || variantIn(before, language)?.entityId !== entityId,
  );
}
