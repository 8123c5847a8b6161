import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import { bestVariant, forEachPaced } from '../../platform/index.js';
import type { Child, Entity } from '../model/entity.js';
import { ALL_TYPES } from '../model/entity-types.js';
import type { Draft } from '../store/draft.js';

const MAX_TREE_ROWS = 300;

/** Counts entities as the change feed does: once each, whether its text changed in any language, or its children. */
export async function countByType(
  draft: Draft,
  named: ReadonlySet<Entity>,
): Promise<Schemas['ImportedType'][]> {
  const counts = ALL_TYPES.map((entityType) => ({ entityType, created: 0, updated: 0, unchanged: 0 }));
  await forEachPaced(draft.changes, ({ before, after }) => {
    const ofType = after && named.has(after) && counts[ALL_TYPES.indexOf(after.type)];
    if (ofType)
      ofType[before ? (isDeepStrictEqual(before, after) ? 'unchanged' : 'updated') : 'created'] += 1;
  });
  return counts.filter(({ created, updated, unchanged }) => created + updated + unchanged > 0);
}

/** The start of the trees that an upload would leave, in outline order. */
export async function previewTrees(
  draft: Draft,
  named: ReadonlySet<Entity>,
  language: string,
): Promise<Schemas['PlannedNode'][]> {
  const below = new Set<string>();
  await forEachPaced(named, ({ children }) => {
    for (const { uid } of children) below.add(uid);
  });
  const nodes: Schemas['PlannedNode'][] = [];
  async function visit(children: readonly Child[], depth: number): Promise<void> {
    const shown = children.slice(0, depth < ALL_TYPES.length ? MAX_TREE_ROWS - nodes.length : 0);
    await draft.loadByUid(shown.map(({ uid }) => uid));
    for (const { uid, levels } of shown) {
      const entity = draft.findByUid(uid);
      if (!entity || nodes.length >= MAX_TREE_ROWS) continue;
      const text = bestVariant(entity.variants, language, language);
      const { type: entityType, code } = entity;
      nodes.push({
        depth,
        entityType,
        code,
        languageCode: text?.language ?? 'und',
        name: text?.name ?? code,
        competencies: [...levels],
      });
      await visit(entity.children, depth + 1);
    }
  }
  const roots = [...named].filter(({ uid, children }) => children.length > 0 && !below.has(uid));
  await visit(
    roots.map(({ uid }) => ({ uid, levels: [] })),
    0,
  );
  return nodes;
}
