import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import type { Child, Entity, Variant } from '../model/entity.js';

type Value = string | readonly number[] | readonly string[];

/** The smallest thing about an entity that can change by itself. */
interface Subject {
  field: string;
  language: string | null;
  /** A uid. */
  child: string | null;
}

export interface Difference extends Subject {
  /** The same for the same subject, whichever states are compared. */
  id: string;
  from: Value | null;
  to: Value | null;
}

/** They follow every edit, and are not what the edit was about. */
export const STAMPS = ['createdAt', 'createdBy', 'updatedAt', 'updatedBy'] as const;

/** How two states of an entity differ, apart from their stamps. Null is an entity that does not exist. */
export function differences(before: Entity | null, after: Entity | null): Difference[] {
  return [
    ...compare(factsOf(before), factsOf(after)),
    ...reordering(before?.children ?? [], after?.children ?? []),
  ];
}

export function stampDifferences(before: Entity | null, after: Entity | null): Difference[] {
  const stampsOf = (entity: Entity | null) =>
    (entity?.variants ?? []).flatMap((variant) =>
      STAMPS.map((field) => fact(field, variant[field], variant.language)),
    );
  return compare(stampsOf(before), stampsOf(after));
}

export function kindOf({ before, after }: { before: unknown; after: unknown }): Schemas['ChangeKind'] {
  return before ? (after ? 'updated' : 'deleted') : 'created';
}

export function subjectId(field: string, languageOrChild: string | null = null): string {
  return `${field} ${languageOrChild ?? ''}`;
}

type Fact = Subject & { id: string; value: Value | null };

function fact(
  field: string,
  value: Value | null,
  language: string | null = null,
  child: string | null = null,
): Fact {
  return { id: subjectId(field, language ?? child), field, language, child, value };
}

function factsOf(entity: Entity | null): Fact[] {
  if (!entity) return [];
  return [
    fact('code', entity.code),
    fact('formerCodes', entity.formerCodes ?? null),
    fact('entityType', entity.type),
    ...entity.variants.flatMap(variantFacts),
    ...entity.children.map(({ uid, levels }) => fact('mapping', levels, null, uid)),
  ];
}

function variantFacts({ language, levels, ...fields }: Variant): Fact[] {
  return [
    ...Object.entries(fields).flatMap(([field, value]) =>
      STAMPS.some((stamp) => stamp === field) ? [] : fact(field, value, language),
    ),
    ...levels.flatMap(({ number, name, description }) => [
      fact(`competencyLevel${number}Name`, name, language),
      fact(`competencyLevel${number}Description`, description, language),
    ]),
  ];
}

function compare(before: Fact[], after: Fact[]): Difference[] {
  const all = new Map<string, Difference>();
  for (const { value, ...subject } of before) all.set(subject.id, { ...subject, from: value, to: null });
  for (const { value, ...subject } of after)
    all.set(subject.id, { ...subject, from: all.get(subject.id)?.from ?? null, to: value });
  return [...all.values()].filter(({ from, to }) => !isDeepStrictEqual(from, to));
}

/** Order is judged among the children that stay, so that one more or fewer does not move all the rest. */
function reordering(before: readonly Child[], after: readonly Child[]): Difference[] {
  return compare([fact('order', sharedWith(before, after))], [fact('order', sharedWith(after, before))]);
}

/** The uids of those children that all the other lists have too. */
export function sharedWith(children: readonly Child[], ...others: (readonly Child[])[]): string[] {
  const sets = others.map((other) => new Set(other.map(({ uid }) => uid)));
  return children.map(({ uid }) => uid).filter((uid) => sets.every((set) => set.has(uid)));
}
