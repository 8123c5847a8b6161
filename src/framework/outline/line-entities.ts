import { bestVariant, groupBy, unique } from '../../platform/index.js';
import { nameKey } from '../layouts/guessing/words.js';
import { addWithGeneratedCodes, copyInto } from '../lifecycle/new-entities.js';
import type { Entity } from '../model/entity.js';
import { assertType } from '../model/errors.js';
import type { Draft } from '../store/draft.js';
import type { Edit } from '../store/edit.js';
import type { Line } from './lines.js';

/** What the lines of an outline stand for. */
export interface LineEntities {
  /** The entity that each line changes, and that its parent is mapped to: a stored one, a copy or a new one. */
  targets: Map<Line, Entity>;
  /** The stored entity that a line's code names. */
  stored: Map<Line, Entity>;
}

export async function entitiesOf(
  edit: Edit,
  lines: readonly Line[],
  language: string,
): Promise<LineEntities> {
  const { draft, stamp } = edit;
  await draft.load(lines.flatMap(({ code }) => code ?? []));
  const stored = new Map(
    lines.flatMap((line) => (line.code === undefined ? [] : [[line, draft.get(line.code)] as const])),
  );
  for (const [line, entity] of stored) assertType(entity, line.type);

  const separated = await entitiesToCopy(draft, stored);
  // New competencies of one name are one competency. Two roles may well each have an activity "Keep records".
  const groups = groupBy(
    lines.filter((line) => separated.has(stored.get(line)) || !stored.has(line)),
    (line) => stored.get(line) ?? (line.type === 'COMPETENCY' ? nameKey(line.name ?? '') : line),
  );
  const firsts = [...groups.values()].flatMap(([first]) => first ?? []);
  const nameOf = (line: Line) =>
    line.name ?? bestVariant(stored.get(line)?.variants ?? [], language, language)?.name ?? '';
  const added = await addWithGeneratedCodes(
    draft,
    firsts.map((line) => ({ type: line.type, name: nameOf(line) })),
  );

  const targets = new Map(stored);
  for (const [index, group] of [...groups.values()].entries()) {
    const entity = added[index];
    const original = group[0] && stored.get(group[0]);
    if (entity && original) copyInto(entity, original, stamp);
    if (entity) for (const line of group) targets.set(line, entity);
  }
  return { targets, stored };
}

/** A copy changes its parent's children, so each shared entity above it is copied too. */
async function entitiesToCopy(draft: Draft, stored: Map<Line, Entity>): Promise<Set<Entity | undefined>> {
  const separated = new Set([...stored].flatMap(([line, entity]) => (line.separate ? entity : [])));
  if (separated.size === 0) return separated;
  const isShared = await sharingCheck(draft, stored);
  for (const type of ['COMPETENCY', 'ACTIVITY']) {
    for (const [line, entity] of stored) {
      if (line.type !== type || !separated.has(entity)) continue;
      for (let above = line.parent; above?.parent; above = above.parent) {
        const ancestor = stored.get(above);
        if (ancestor && isShared(ancestor)) separated.add(ancestor);
      }
    }
  }
  return separated;
}

/** An entity is shared if one of its parents is outside the outline, or is itself shared. */
async function sharingCheck(draft: Draft, stored: Map<Line, Entity>): Promise<(entity: Entity) => boolean> {
  const inOutline = new Set(stored.values());
  const middle = [...stored].flatMap(([line, { uid }]) =>
    line.parent && line.type !== 'COMPETENCY' ? uid : [],
  );
  await draft.loadParents(unique(middle));
  const mappings = draft.changes.flatMap(
    ({ after: parent }) => parent?.children.map(({ uid }) => ({ uid, parent })) ?? [],
  );
  const parentsOf = groupBy(mappings, ({ uid }) => uid);
  const isShared = ({ uid }: Entity): boolean =>
    middle.includes(uid) &&
    (parentsOf.get(uid) ?? []).some(({ parent }) => !inOutline.has(parent) || isShared(parent));
  return isShared;
}
