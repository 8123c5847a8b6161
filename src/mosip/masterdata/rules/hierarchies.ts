import { quoted } from '../../../platform/index.js';
import type { Kind } from '../model/declaration.js';
import { INVALID, named } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import { folded, type MasterRecord, type Value } from '../model/record.js';
import type { Draft } from '../store/draft.js';
import { NAME_KEY } from '../store/repository.js';
import { type Rule, touches } from './rule.js';

// Places and zones.

export const parentFieldOf = (kind: Kind) => linksOf(kind).find(({ to }) => to === kind)?.field ?? '';

export const levelOf = ({ values }: MasterRecord) => Number(values.hierarchyLevel);

/** This also rules out a circle. */
export const levelsDescend: Rule = async function* (change, draft) {
  const { kind, before, after } = change;
  const parentField = parentFieldOf(kind);
  if (!touches(change, 'hierarchyLevel', parentField)) return;
  const fault = (than: string, other: MasterRecord) => ({
    field: 'hierarchyLevel',
    code: INVALID,
    sentence: `must be ${than}, the ${named(kind, other.key)}, which has ${levelOf(other)}.`,
  });
  const parent = await draft.find(kind, after.values[parentField]);
  if (parent && levelOf(parent) >= levelOf(after)) yield fault('greater than that of its parent', parent);
  const children = before ? await draft.having(kind, parentField, after.key) : [];
  const child = children.find((each) => levelOf(each) <= levelOf(after));
  if (child) yield fault('less than that of its child', child);
};

export const namesDiffer: Rule = async function* (change, draft) {
  const { kind, before, after } = change;
  for (const [langCode, { name } = {}] of Object.entries(after.texts)) {
    if (name === before?.texts[langCode]?.name && !touches(change, 'hierarchyLevel')) continue;
    const twin = (await draft.having(kind, NAME_KEY, folded(name))).find(
      (other) =>
        other.key !== after.key &&
        levelOf(other) === levelOf(after) &&
        folded(other.texts[langCode]?.name ?? '') === folded(name),
    );
    if (!twin) continue;
    const sentence = `the ${named(kind, twin.key)} on the same level is called ${quoted(String(name))} too.`;
    yield { field: 'name', code: '385', sentence, weight: 'oddity', langCode };
  }
};

export const noActiveChildrenLeft: Rule = async function* ({ kind, before, after }, draft) {
  if (!before?.isActive || after.isActive) return;
  for await (const { key, isActive } of selfAndBelow(draft, kind, after)) {
    if (!isActive) continue;
    const sentence = `the ${named(kind, key)} below it is active. Deactivate that first.`;
    yield { field: 'isActive', code: '300', sentence, weight: 'oddity' };
    return;
  }
};

// These two walk the draft, which a traversal in Neo4j would not see. A faulty draft may hold a circle.

export async function* selfAndBelow(draft: Draft, kind: Kind, top: MasterRecord) {
  const reached = new Set([top]);
  for (const record of reached) {
    yield record;
    for (const child of await draft.having(kind, parentFieldOf(kind), record.key)) reached.add(child);
  }
}

export async function liesWithin(draft: Draft, kind: Kind, key: Value | undefined, top: Value | undefined) {
  const chain = new Set([key]);
  for (const each of chain) chain.add((await draft.find(kind, each))?.values[parentFieldOf(kind)]);
  return Boolean(top) && chain.has(top);
}
