import { forEachPaced, mapPaced, type Run, runForRows, statement } from '../../platform/index.js';
import { ALL_TYPES, type EntityType } from '../model/entity-types.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { pageOf, type Scope, styledReference } from './scope.js';

const TEXT_UPDATED = statement<{ uid: string; at: number }>('framework/questions/text-updated');

export interface TranslationScope extends Scope {
  /** The one language to check. Without it, all that are in use are checked. */
  translation: string | undefined;
}

/** How many entities of each type exist in each language that is in use, with the languages in order. */
async function countVariants(snapshot: Snapshot) {
  const counts = new Map<string, Map<EntityType, number>>();
  await forEachPaced(snapshot.entities, ({ type, variants }) => {
    for (const { language } of variants) {
      const byType = counts.get(language) ?? new Map<EntityType, number>();
      counts.set(language, byType.set(type, (byType.get(type) ?? 0) + 1));
    }
  });
  return [...counts].sort(([a], [b]) => (a < b ? -1 : 1));
}

export async function languagesInUse(snapshot: Snapshot): Promise<string[]> {
  return (await countVariants(snapshot)).map(([language]) => language);
}

export async function readCoverage(snapshot: Snapshot, scope: Scope) {
  const totals = (scope.type ? [scope.type] : ALL_TYPES).map((type) => ({
    type,
    total: snapshot.ofType(type).length,
  }));
  return (await countVariants(snapshot)).flatMap(([language, byType]) =>
    totals.map(({ type, total }) => ({
      language,
      entityType: scope.style(type),
      translated: byType.get(type) ?? 0,
      total,
    })),
  );
}

export async function findUntranslated(snapshot: Snapshot, scope: TranslationScope) {
  const expected = scope.translation ? [scope.translation] : await languagesInUse(snapshot);
  const findings = await mapPaced(snapshot.ofType(scope.type), (entity) => {
    const missing = expected.filter(
      (language) => !entity.variants.some((variant) => variant.language === language),
    );
    return missing.length > 0 ? { entity, missing } : undefined;
  });
  return pageOf(findings, scope, ({ entity, missing }) => ({ ...styledReference(entity, scope), missing }));
}

/** Translations that were neither updated nor reviewed since the text in the default language changed. */
export async function findStale(snapshot: Snapshot, run: Run, scope: TranslationScope) {
  const { defaultLanguage } = scope.languages;
  const byEntity = await mapPaced(snapshot.ofType(scope.type), (entity) => {
    const sourceUpdatedAt =
      entity.variants.find(({ language }) => language === defaultLanguage)?.updatedAt ?? -Infinity;
    return entity.variants.flatMap(({ language, updatedAt, reviewedAt }) => {
      if (updatedAt === null || language !== (scope.translation ?? language)) return [];
      const checkedAt = Math.max(updatedAt, reviewedAt ?? -Infinity);
      return checkedAt < sourceUpdatedAt ? { entity, language, updatedAt, checkedAt, sourceUpdatedAt } : [];
    });
  });
  const candidates = byEntity.flat();

  // A source's last update may have changed only its status. The graph alone knows when its text changed. If the graph
  // has moved past the snapshot, its date may be too late, so the earlier of the two dates is used.
  const uids = candidates.map(({ entity }) => entity.uid);
  const rows = await runForRows(run, TEXT_UPDATED, uids, { language: defaultLanguage });
  const textUpdatedAt = new Map(rows.map(({ uid, at }) => [uid, at]));
  const findings = await mapPaced(candidates, (candidate) => {
    const changedAt = Math.min(
      candidate.sourceUpdatedAt,
      textUpdatedAt.get(candidate.entity.uid) ?? Infinity,
    );
    return candidate.checkedAt < changedAt ? { ...candidate, changedAt } : undefined;
  });
  return pageOf(findings, scope, ({ entity, language, updatedAt, changedAt }) => ({
    ...styledReference(entity, scope),
    translation: language,
    translatedAt: new Date(updatedAt).toISOString(),
    sourceUpdatedAt: new Date(changedAt).toISOString(),
  }));
}
