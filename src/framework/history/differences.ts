import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import { type Child, type Entity, LINEAGE_FIELDS, type Variant } from '../model/entity.js';

type Value = string | readonly number[] | readonly string[];

/** The smallest part of an entity that can change independently: one field, in one language or for one child. */
interface Subject {
  field: string;
  language: string | null;
  /** The child's uid. */
  child: string | null;
}

export interface Difference extends Subject {
  /** Identifies the subject, so that differences from separate comparisons can be matched. */
  id: string;
  from: Value | null;
  to: Value | null;
}

/** Who wrote a variant and when. Every edit changes some of these, so they are compared apart from the content. */
export const STAMP_FIELDS = ['createdAt', 'createdBy', 'updatedAt', 'updatedBy'] as const;

/** How two states of an entity differ, apart from their stamp fields. Null means that the entity does not exist. */
export function differences(before: Entity | null, after: Entity | null): Difference[] {
  return [
    ...compare(fieldValuesOf(before), fieldValuesOf(after)),
    ...reordering(before?.children ?? [], after?.children ?? []),
  ];
}

export function stampDifferences(before: Entity | null, after: Entity | null): Difference[] {
  const stampsOf = (entity: Entity | null) =>
    (entity?.variants ?? []).flatMap((variant) =>
      STAMP_FIELDS.map((field) => fieldValue(field, variant[field], variant.language)),
    );
  return compare(stampsOf(before), stampsOf(after));
}

export function kindOf({ before, after }: { before: unknown; after: unknown }): Schemas['ChangeKind'] {
  return before ? (after ? 'updated' : 'deleted') : 'created';
}

export function subjectId(field: string, languageOrChild: string | null = null): string {
  return `${field} ${languageOrChild ?? ''}`;
}

type FieldValue = Subject & { id: string; value: Value | null };

function fieldValue(
  field: string,
  value: Value | null,
  language: string | null = null,
  child: string | null = null,
): FieldValue {
  return { id: subjectId(field, language ?? child), field, language, child, value };
}

function fieldValuesOf(entity: Entity | null): FieldValue[] {
  if (!entity) return [];
  return [
    fieldValue('code', entity.code),
    ...LINEAGE_FIELDS.map((field) => fieldValue(field, entity[field] ?? null)),
    fieldValue('entityType', entity.type),
    ...entity.variants.flatMap(variantFieldValues),
    ...entity.children.map(({ uid, levels }) => fieldValue('mapping', levels, null, uid)),
  ];
}

function variantFieldValues({ language, levels, ...fields }: Variant): FieldValue[] {
  return [
    ...Object.entries(fields).flatMap(([field, value]) =>
      STAMP_FIELDS.some((stamp) => stamp === field) ? [] : fieldValue(field, value, language),
    ),
    ...levels.flatMap(({ number, name, description }) => [
      fieldValue(`competencyLevel${number}Name`, name, language),
      fieldValue(`competencyLevel${number}Description`, description, language),
    ]),
  ];
}

function compare(before: FieldValue[], after: FieldValue[]): Difference[] {
  const all = new Map<string, Difference>();
  for (const { value, ...subject } of before) all.set(subject.id, { ...subject, from: value, to: null });
  for (const { value, ...subject } of after)
    all.set(subject.id, { ...subject, from: all.get(subject.id)?.from ?? null, to: value });
  return [...all.values()].filter(({ from, to }) => !isDeepStrictEqual(from, to));
}

/** Compares order only among the children in both lists, so that adding or removing one is not a reordering. */
function reordering(before: readonly Child[], after: readonly Child[]): Difference[] {
  return compare(
    [fieldValue('order', commonUids(before, after))],
    [fieldValue('order', commonUids(after, before))],
  );
}

/** The uids of those children that all the other lists have too. */
export function commonUids(children: readonly Child[], ...others: (readonly Child[])[]): string[] {
  const sets = others.map((other) => new Set(other.map(({ uid }) => uid)));
  return children.map(({ uid }) => uid).filter((uid) => sets.every((set) => set.has(uid)));
}
