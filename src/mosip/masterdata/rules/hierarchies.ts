import { quoted } from '../../../platform/index.js';
import type { Kind } from '../model/declaration.js';
import { INVALID, nounAndKey } from '../model/errors.js';
import { linksOf } from '../model/kind.js';
import { foldCase, type MasterRecord, type Value } from '../model/record.js';
import type { Draft } from '../store/draft.js';
import { NAME_KEY } from '../store/repository.js';
import { type Rule, touches } from './rule.js';

// These rules apply to locations and zones.

export const parentFieldOf = (kind: Kind) => linksOf(kind).find(({ to }) => to === kind)?.field ?? '';

export const levelOf = ({ values }: MasterRecord) => Number(values.hierarchyLevel);

/** A record's level must be greater than its parent's. This also makes a cycle impossible. */
export const levelsDescend: Rule = async function* (change, draft) {
  const { kind, before, after } = change;
  const parentField = parentFieldOf(kind);
  if (!touches(change, 'hierarchyLevel', parentField)) return;
  const finding = (comparison: string, other: MasterRecord) => ({
    field: 'hierarchyLevel',
    code: INVALID,
    message: `must be ${comparison}, the ${nounAndKey(kind, other.key)}, which is on level ${levelOf(other)}.`,
  });
  const parent = await draft.find(kind, after.values[parentField]);
  if (parent && levelOf(parent) >= levelOf(after)) yield finding('greater than that of its parent', parent);
  const children = before ? await draft.findBy(kind, parentField, after.key) : [];
  const child = children.find((each) => levelOf(each) <= levelOf(after));
  if (child) yield finding('less than that of its child', child);
};

export const namesDiffer: Rule = async function* (change, draft) {
  const { kind, before, after } = change;
  for (const [langCode, { name } = {}] of Object.entries(after.texts)) {
    if (name === before?.texts[langCode]?.name && !touches(change, 'hierarchyLevel')) continue;
    const duplicate = (await draft.findBy(kind, NAME_KEY, foldCase(name))).find(
      (other) =>
        other.key !== after.key &&
        levelOf(other) === levelOf(after) &&
        foldCase(other.texts[langCode]?.name ?? '') === foldCase(name),
    );
    if (!duplicate) continue;
    const message = `the ${nounAndKey(kind, duplicate.key)} on the same level is called ${quoted(String(name))} too.`;
    yield { field: 'name', code: '385', message, severity: 'errorUnlessImported', langCode };
  }
};

export const noActiveChildrenLeft: Rule = async function* ({ kind, before, after }, draft) {
  if (!before?.isActive || after.isActive) return;
  for await (const { key, isActive } of selfAndDescendants(draft, kind, after)) {
    if (!isActive) continue;
    const message = `the ${nounAndKey(kind, key)} below it is active. Deactivate that first.`;
    yield { field: 'isActive', code: '300', message, severity: 'errorUnlessImported' };
    return;
  }
};

// The next two functions walk the draft, because a traversal in Neo4j would not see its pending changes. An invalid
// draft may contain a cycle, so they visit each record only once.

export async function* selfAndDescendants(draft: Draft, kind: Kind, top: MasterRecord) {
  const reached = new Set([top]);
  for (const record of reached) {
    yield record;
    for (const child of await draft.findBy(kind, parentFieldOf(kind), record.key)) reached.add(child);
  }
}

export async function liesWithin(draft: Draft, kind: Kind, key: Value | undefined, top: Value | undefined) {
  const chain = new Set([key]);
  for (const each of chain) chain.add((await draft.find(kind, each))?.values[parentFieldOf(kind)]);
  return Boolean(top) && chain.has(top);
}
