import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import { ApiError, bestVariant, forEachPaced, quoted, unique } from '../../platform/index.js';
import { assertNoConflicts } from '../history/edit-conflicts.js';
import { type Child, type Entity, variantIn, withoutRepeats } from '../model/entity.js';
import type { Languages } from '../model/references.js';
import { addVariant, updateVariant } from '../model/variant-patch.js';
import { type IfMatch, statesAsRead } from '../store/if-match.js';
import type { Edit } from '../store/edit.js';
import { entitiesOf } from './line-entities.js';
import type { Line } from './lines.js';

export interface SaveOptions {
  languages: Languages;
  ifMatch: IfMatch | undefined;
  /** Whether the outline wins a conflict, instead of being refused. */
  overwrite: boolean;
}

interface Values {
  name: string | undefined;
  description: string | undefined;
  children: readonly Child[] | undefined;
}

const FIELDS = ['name', 'description', 'children'] as const;

/**
 * Saves an outline as a three-way merge, and returns its root. What a line leaves as its author read it is not written,
 * so other people's changes to that stay.
 */
export async function saveOutline(edit: Edit, lines: readonly Line[], options: SaveOptions): Promise<Entity> {
  const { languages, ifMatch, overwrite } = options;
  const { targets, stored } = await entitiesOf(edit, lines, languages.language);
  const uids = unique(Array.from(stored.values(), ({ uid }) => uid));
  const bases = ifMatch ? await statesAsRead(edit, ifMatch, uids) : new Map<string, Entity>();

  const edits = new Map<Entity, Partial<Values>>();
  const conflicts = new Map<string, Schemas['FieldConflict']>();
  await forEachPaced(targets, ([line, target]) => {
    const original = stored.get(line);
    const current = valuesOf(original, languages);
    const base = valuesOf(bases.get(original?.uid ?? '') ?? original, languages);
    const mine = valuesIn(line, targets);
    for (const field of FIELDS) {
      const value = mine[field];
      if (value === undefined || [base, current].some((other) => isDeepStrictEqual(other[field], value)))
        continue;
      if (target === original && !isDeepStrictEqual(base[field], current[field]))
        conflicts.set(`${field} ${target.uid}`, conflictOf(target, field, current, mine, languages));
      addEdit(edits, target, field, mine, original !== undefined);
    }
  });
  if (!overwrite) assertNoConflicts([...conflicts.values()], ifMatch?.revision ?? 0);

  await forEachPaced(edits, ([entity, { name, description, children }]) => {
    if (children) entity.children = children;
    if ((name ?? description) === undefined) return;
    const variant = variantIn(entity, languages.language);
    const patch = { name: name ?? valuesOf(entity, languages).name, description, levels: [] };
    if (variant) updateVariant(entity, variant, patch, edit.stamp);
    else addVariant(entity, languages.language, patch, edit.stamp);
  });
  const root = lines[0] && targets.get(lines[0]);
  if (!root) throw new Error('An outline has no root.');
  return root;
}

function valuesOf(entity: Entity | undefined, { language, defaultLanguage }: Languages): Values {
  const text = bestVariant(entity?.variants ?? [], language, defaultLanguage);
  return { name: text?.name, description: text?.description ?? '', children: entity?.children };
}

function valuesIn({ name, description, children }: Line, targets: Map<Line, Entity>): Values {
  const mapped = children?.map((child) => ({ uid: targets.get(child)?.uid ?? '', levels: child.levels }));
  return { name, description, children: mapped && withoutRepeats(mapped) };
}

/** An entity may be on several lines. Of the spellings of a new one, the first counts. */
function addEdit(
  edits: Map<Entity, Partial<Values>>,
  entity: Entity,
  field: keyof Values,
  mine: Values,
  isStored: boolean,
): void {
  const earlier = edits.get(entity) ?? {};
  if (isStored && field in earlier && !isDeepStrictEqual(earlier[field], mine[field]))
    throw new ApiError(
      'INVALID_REQUEST',
      `${quoted(mine.name ?? entity.code)} is on two lines, which change its ${field} in different ways.`,
    );
  edits.set(entity, { [field]: mine[field], ...earlier });
}

function conflictOf(
  { code }: Entity,
  field: keyof Values,
  theirs: Values,
  yours: Values,
  { language }: Languages,
): Schemas['FieldConflict'] {
  return field === 'children'
    ? { entityCode: code, field, language: null, theirs: null, yours: null }
    : { entityCode: code, field, language, theirs: theirs[field] ?? null, yours: yours[field] ?? null };
}
