import { isDeepStrictEqual } from 'node:util';
import { type Change, groupBy, type Run, runForRows, statement } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
import { writeAll, type Written } from './write-rows.js';

const CREATE = statement<Written>('framework/mappings-create');
const UPDATE = statement('framework/mappings-update');

/** Writes only the difference, so that a mapping which a concurrent direct edit has changed is not overwritten. */
export async function saveMappings(run: Run, changes: readonly Change<Entity>[]): Promise<void> {
  const parents = changes.flatMap(({ before, after }) =>
    after && !isDeepStrictEqual(before?.children ?? [], after.children) ? mappingChanges(before, after) : [],
  );
  await runForRows(
    run,
    UPDATE,
    parents.flatMap(({ parent, existing }) =>
      existing.size > 0 ? { parent, changes: Object.fromEntries(existing) } : [],
    ),
  );
  for (const [type, group] of groupBy(
    parents.filter(({ added }) => added.length > 0),
    (parent) => parent.type,
  )) {
    const { edge, label, child } = ENTITY_TYPES[type];
    const parameters = { type: edge, parentLabel: label, childLabel: child && ENTITY_TYPES[child].label };
    const rows = group.map(({ parent, added }) => ({ parent, children: added }));
    const expected = group.reduce((sum, { added }) => sum + added.length, 0);
    await writeAll(run, CREATE, rows, { expected, parameters });
  }
}

function mappingChanges(before: Entity | null, after: Entity) {
  const oldLevels = new Map(before?.children.map(({ uid, levels }) => [uid, levels]));
  const existing = new Map<string, object>(Array.from(oldLevels.keys(), (uid) => [uid, { removed: true }]));
  const added: object[] = [];
  after.children.forEach(({ uid, levels }, index) => {
    const hasNewLevels = after.type === 'ACTIVITY' && !isDeepStrictEqual(oldLevels.get(uid), levels);
    // The order is always written, because the stored one may have gaps, or be missing after a direct edit.
    const link = { order: index + 1, levels: hasNewLevels ? levels : null };
    if (oldLevels.has(uid)) existing.set(uid, link);
    else added.push({ uid, ...link });
  });
  return { parent: after.uid, type: after.type, existing, added };
}
