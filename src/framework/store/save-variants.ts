import { isDeepStrictEqual } from 'node:util';
import { type Change, graphDate, type Run, runForRows, statement } from '../../platform/index.js';
import { type Entity, type Level, type Variant, variantIn } from '../model/entity.js';
import { searchProperties } from '../search/searchable.js';
import { differences } from './differences.js';
import { writeAll, type Written } from './write-rows.js';

const CREATE = statement<Written>('framework/variants-create');
const UPDATE = statement<Written>('framework/variants-update');
const DELETE = statement('framework/variants-delete');

const DATES = new Set(['createdAt', 'updatedAt', 'reviewedAt']);

export async function saveVariants(
  run: Run,
  changes: readonly Change<Entity>[],
  refresh: boolean,
): Promise<void> {
  const created: object[] = [];
  const updated: object[] = [];
  const deleted: object[] = [];
  for (const { uid, before, after } of changes) {
    if (!after) continue;
    for (const variant of after.variants) {
      const old = before && variantIn(before, variant.language);
      if (!old) created.push(rowToCreate(after, variant));
      else if (refresh || !isDeepStrictEqual([old, before.formerIds], [variant, after.formerIds]))
        updated.push(rowToUpdate({ before, after }, old, variant, refresh));
    }
    for (const { language } of before?.variants ?? []) {
      if (!variantIn(after, language)) deleted.push({ uid, language });
    }
  }
  await Promise.all([
    runForRows(run, DELETE, deleted),
    writeAll(run, CREATE, created),
    writeAll(run, UPDATE, updated),
  ]);
}

function rowToCreate({ uid, formerIds }: Entity, variant: Variant) {
  const properties: Record<string, unknown> = { key: `${uid}:${variant.language}` };
  for (const part of [changedProperties({}, variant), searchProperties(variant, formerIds)]) {
    for (const [name, value] of Object.entries(part)) if (value !== null) properties[name] = value;
  }
  return { uid, properties, levels: variant.levels };
}

/** Only the changed fields are written, so that a concurrent direct edit to another field is not overwritten. */
function rowToUpdate(
  { before, after }: Record<'before' | 'after', Entity>,
  old: Variant,
  variant: Variant,
  refresh: boolean,
) {
  const searchable = searchProperties(variant, after.formerIds);
  const textOf = ({ name, description, levels }: Variant) => [name, description, levels];
  return {
    uid: after.uid,
    language: variant.language,
    properties: {
      ...changedProperties(old, variant),
      ...(refresh ? searchable : differences(searchProperties(old, before.formerIds), searchable)),
    },
    // After a direct edit, `old` was loaded from the graph and already has the new text. Only a new `updatedAt` shows
    // that the variant changed.
    sameText: refresh ? old.updatedAt === variant.updatedAt : isDeepStrictEqual(textOf(old), textOf(variant)),
    ...levelChanges(old.levels, variant.levels),
  };
}

function levelChanges(old: readonly Level[], levels: readonly Level[]) {
  return {
    removedLevels: old.flatMap(({ number }) =>
      levels.some((level) => level.number === number) ? [] : number,
    ),
    changedLevels: levels.flatMap(({ number, ...texts }) => {
      const before = old.find((level) => level.number === number);
      const properties = differences({ ...before }, texts);
      return Object.keys(properties).length > 0 ? { number, properties } : [];
    }),
  };
}

function changedProperties(old: Partial<Variant>, variant: Variant): Record<string, unknown> {
  const properties: Record<string, unknown> = {};
  if (!isDeepStrictEqual(old.otherNames, variant.otherNames))
    properties.otherNames = variant.otherNames ?? null;
  for (const field of Object.keys(variant) as (keyof Variant)[]) {
    if (field === 'levels' || field === 'otherNames' || old[field] === variant[field]) continue;
    const value = variant[field];
    properties[field] = value !== null && DATES.has(field) ? graphDate(value) : value;
  }
  return properties;
}
