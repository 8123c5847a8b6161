import { type Change, type Run, statement } from '../../platform/index.js';
import { type Entity, variantIn } from '../model/entity.js';

const HIGHEST = statement<{ highest: string }>('framework/entity-id-highest');
const RAISE = statement('framework/entity-id-raise');

/**
 * Gives each variant without an id that of its code's other variants, else the next number above every id ever
 * stored. No number is used again, since other systems may still refer to it.
 *
 * @returns the step that records the new highest number, for a write that goes ahead
 */
export async function assignEntityIds(
  run: Run,
  changes: readonly Change<Entity>[],
): Promise<() => Promise<unknown>> {
  const entities = changes.flatMap(({ before, after }) => (after && bringsIds(before, after) ? after : []));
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

function bringsIds(before: Entity | null, after: Entity): boolean {
  return after.variants.some(
    ({ language, entityId }) =>
      entityId === '' || !before || variantIn(before, language)?.entityId !== entityId,
  );
}
