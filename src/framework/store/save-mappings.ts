import { isDeepStrictEqual } from 'node:util';
import { type Change, groupBy, type Run, runForRows, statement } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import { ENTITY_TYPES } from '../model/entity-types.js';
import { writeAll, type Written } from './write-rows.js';

const CREATE = statement<Written>('framework/mappings-create');
const UPDATE = statement('framework/mappings-update');

export async function saveMappings(run: Run, changes: readonly Change<Entity>[]): Promise<void> {
  const parents = changes.flatMap(({ before, after }) =>
    after && !isDeepStrictEqual(before?.children ?? [], after.children) ? mappingChanges(before, after) : [],
  );
  const revised = parents.filter(({ hadChildren }) => hadChildren);
  await runForRows(
    run,
    UPDATE,
    revised.map(({ parent, kept }) => ({ parent, kept })),
  );
  for (const [type, group] of groupBy(
    parents.filter(({ added }) => added.length > 0),
    ({ edge }) => edge,
  )) {
    const rows = group.map(({ parent, added }) => ({ parent, children: added }));
    const expected = group.reduce((sum, { added }) => sum + added.length, 0);
    await writeAll(run, CREATE, rows, { expected, parameters: { type } });
  }
}

function mappingChanges(before: Entity | null, after: Entity) {
  const { edge } = ENTITY_TYPES[after.type];
  const oldUids = new Set(before?.children.map(({ uid }) => uid));
  const links = after.children.map(({ uid, levels }, index) => ({
    uid,
    order: index + 1,
    levels: edge === 'REQUIRES' ? levels : null,
  }));
  return {
    parent: after.uid,
    edge,
    hadChildren: oldUids.size > 0,
    kept: Object.fromEntries(links.filter(({ uid }) => oldUids.has(uid)).map((link) => [link.uid, link])),
    added: links.filter(({ uid }) => !oldUids.has(uid)),
  };
}
