import type { Schemas } from '../../contract/index.js';
import { forEachPaced, groupBy, mapPaced, type Run } from '../../platform/index.js';
import {
  findIncompleteLevels,
  findOutdatedTerms,
  findSyllabusActivities,
  findVagueLevels,
} from '../content/findings.js';
import { type GuidanceByLanguage, readGuidance } from '../content/word-lists.js';
import { ascendingLevels } from '../model/entity.js';
import { isRetired } from '../model/retirement.js';
import { inCodeOrder, type SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Snapshots } from '../snapshot/snapshots.js';
import { findNearDuplicates } from './duplicates.js';
import { pageOf, type Scope, styledReference, type TranslationScope } from './scope.js';
import { findPartlyTranslated, findStale, findUntranslated, readCoverage } from './translations.js';

export interface QualityRequest extends TranslationScope {
  /** An empty list means every check. */
  checks: Schemas['QualityCheck'][];
}

export async function readQuality(
  snapshot: Snapshot,
  { run, snapshots }: { run: Run; snapshots: Snapshots },
  request: QualityRequest,
): Promise<Schemas['Quality']> {
  const { checks, languages } = request;
  const ifRequested = async <Value>(
    check: Schemas['QualityCheck'],
    work: (snapshot: Snapshot, request: QualityRequest) => Promise<Value>,
  ) => (checks.length === 0 || checks.includes(check) ? work(snapshot, request) : null);
  let reading: Promise<GuidanceByLanguage> | undefined;
  const guidance = () => (reading ??= readGuidance(run));
  return {
    defaultLanguage: languages.defaultLanguage,
    coverage: await ifRequested('coverage', readCoverage),
    untranslated: await ifRequested('untranslated', findUntranslated),
    partlyTranslated: await ifRequested('partlyTranslated', findPartlyTranslated),
    stale: await ifRequested('stale', () => findStale(snapshot, run, request)),
    orphans: await ifRequested('orphans', findOrphans),
    childless: await ifRequested('childless', findChildless),
    undefinedLevels: await ifRequested('undefinedLevels', findUndefinedLevels),
    nearDuplicates: await ifRequested('nearDuplicates', findNearDuplicates),
    retiredInUse: await ifRequested('retiredInUse', findRetiredInUse),
    vagueLevels: await ifRequested('vagueLevels', async () =>
      findVagueLevels(snapshot, request, await guidance()),
    ),
    syllabusActivities: await ifRequested('syllabusActivities', async () =>
      findSyllabusActivities(snapshot, request, await guidance()),
    ),
    incompleteLevels: await ifRequested('incompleteLevels', findIncompleteLevels),
    outdatedTerms: await ifRequested('outdatedTerms', async () =>
      findOutdatedTerms(snapshot, request, await guidance(), (entities) =>
        snapshots.statesOf(entities, snapshot),
      ),
    ),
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
    .filter(({ id, type }) => type !== 'POSITION' && !mapped.has(id))
    .filter((entity) => !isRetired(entity));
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

/** Retired entities that are still under one that is not retired. */
async function findRetiredInUse(snapshot: Snapshot, scope: Scope) {
  const retired = new Map(
    snapshot
      .ofType(scope.type)
      .filter(isRetired)
      .map((entity): [SlimEntity, string[]] => [entity, []]),
  );
  await forEachPaced(retired.size > 0 ? snapshot.entities : [], (parent) => {
    if (!isRetired(parent))
      for (const { child } of snapshot.mappingsOf(parent)) retired.get(child)?.push(parent.code);
  });
  const findings = [...retired].filter(([, parents]) => parents.length > 0);
  return pageOf(findings, scope, ([entity, parents]) => ({
    ...styledReference(entity, scope),
    replacedBy: snapshot.findSurvivor(entity.replacedByUid)?.code ?? null,
    parents,
  }));
}
