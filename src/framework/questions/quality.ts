import type { Schemas } from '../../contract/index.js';
import { forEachPaced, groupBy, mapPaced, type Run } from '../../platform/index.js';
import { ascendingLevels } from '../model/entity.js';
import { wordsOf } from '../search/words.js';
import { inCodeOrder, type SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { groupNearDuplicates } from './near-duplicates.js';
import { pageOf, type Scope, styledReference } from './scope.js';
import { findStale, findUntranslated, readCoverage, type TranslationScope } from './translations.js';

export interface QualityRequest extends TranslationScope {
  /** An empty list means every check. */
  checks: Schemas['QualityCheck'][];
}

export async function readQuality(
  snapshot: Snapshot,
  run: Run,
  request: QualityRequest,
): Promise<Schemas['Quality']> {
  const { checks, languages } = request;
  const ifRequested = async <Value>(
    check: Schemas['QualityCheck'],
    work: (snapshot: Snapshot, request: QualityRequest) => Promise<Value>,
  ) => (checks.length === 0 || checks.includes(check) ? work(snapshot, request) : null);
  return {
    defaultLanguage: languages.defaultLanguage,
    coverage: await ifRequested('coverage', readCoverage),
    untranslated: await ifRequested('untranslated', findUntranslated),
    stale: await ifRequested('stale', () => findStale(snapshot, run, request)),
    orphans: await ifRequested('orphans', findOrphans),
    childless: await ifRequested('childless', findChildless),
    undefinedLevels: await ifRequested('undefinedLevels', findUndefinedLevels),
    nearDuplicates: await ifRequested('nearDuplicates', findNearDuplicates),
  };
}

/** Roles, activities and competencies that have no parent. */
async function findOrphans(snapshot: Snapshot, scope: Scope) {
  const mapped = new Set<number>();
  await forEachPaced(snapshot.entities, ({ childIds }) => {
    for (const id of childIds) mapped.add(id);
  });
  const orphans = snapshot
    .ofType(scope.type)
    .filter(({ id, type }) => type !== 'POSITION' && !mapped.has(id));
  return pageOf(orphans, scope, (entity) => styledReference(entity, scope));
}

/** Positions, roles and activities that have no child. */
function findChildless(snapshot: Snapshot, scope: Scope) {
  const childless = snapshot
    .ofType(scope.type)
    .filter(({ type, childIds }) => type !== 'COMPETENCY' && childIds.length === 0);
  return pageOf(childless, scope, (entity) => styledReference(entity, scope));
}

/** Competencies that are required at levels which none of their variants defines. */
async function findUndefinedLevels(snapshot: Snapshot, scope: Scope) {
  const isInScope = (scope.type ?? 'COMPETENCY') === 'COMPETENCY';
  const byActivity = await mapPaced(isInScope ? snapshot.ofType('ACTIVITY') : [], (activity) =>
    snapshot.mappingsOf(activity).flatMap(({ child, levels }) => {
      const undefinedLevels = levels.filter((level) => !child.definedLevels.includes(level));
      return undefinedLevels.length > 0 ? { child, activity, undefinedLevels } : [];
    }),
  );
  const findings = [...groupBy(byActivity.flat(), ({ child }) => child)].sort(([a], [b]) =>
    inCodeOrder(a, b),
  );
  return pageOf(findings, scope, ([competency, mappings]) => ({
    ...styledReference(competency, scope),
    levels: ascendingLevels(mappings.flatMap(({ undefinedLevels }) => undefinedLevels)),
    activities: mappings.map(({ activity }) => activity.code),
  }));
}

/** Groups of entities of one type whose names in one language are nearly the same. */
async function findNearDuplicates(snapshot: Snapshot, scope: TranslationScope) {
  const names: { entity: SlimEntity; language: string; text: string }[] = [];
  await forEachPaced(snapshot.ofType(scope.type), (entity) => {
    for (const { language, name } of entity.variants) {
      const text = language === (scope.translation ?? language) ? wordsOf(name).join(' ') : '';
      if (text) names.push({ entity, language, text });
    }
  });
  const groups = [];
  for (const alike of groupBy(names, ({ entity, language }) => `${entity.type} ${language}`).values()) {
    for (const indexes of await groupNearDuplicates(alike.map(({ text }) => text))) {
      const members = indexes.sort((a, b) => a - b).flatMap((index) => alike[index] ?? []);
      if (members[0]) groups.push({ ...members[0], members });
    }
  }
  groups.sort((a, b) => inCodeOrder(a.entity, b.entity) || (a.language < b.language ? -1 : 1));
  return pageOf(groups, scope, ({ entity, language, members }) => ({
    entityType: scope.style(entity.type),
    language,
    entities: members.map((member) => styledReference(member.entity, scope, language)),
  }));
}
