import { forEachPaced, mapPaced, type Run } from '../../platform/index.js';
import { ALL_TYPES, type EntityType } from '../model/entity-types.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { staleTranslations } from '../translations/stale.js';
import { lacksSomeOf } from '../translations/texts.js';
import { pageOf, type Scope, styledReference, type TranslationScope } from './scope.js';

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
  const partly = new Map<string, number>();
  await forEachPaced(snapshot.ofType(scope.type), (entity) => {
    for (const language of partlyTranslated(entity, scope.languages.defaultLanguage))
      partly.set(`${language} ${entity.type}`, (partly.get(`${language} ${entity.type}`) ?? 0) + 1);
  });
  return (await countVariants(snapshot)).flatMap(([language, byType]) =>
    totals.map(({ type, total }) => ({
      language,
      entityType: scope.style(type),
      translated: byType.get(type) ?? 0,
      partly: partly.get(`${language} ${type}`) ?? 0,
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

/** The languages in which an entity lacks a description or a level's text that it has in the default language. */
function partlyTranslated({ variants }: SlimEntity, defaultLanguage: string): string[] {
  const source = variants.length > 1 && variants.find(({ language }) => language === defaultLanguage);
  return source ? variants.flatMap((variant) => (lacksSomeOf(source, variant) ? variant.language : [])) : [];
}

export async function findPartlyTranslated(snapshot: Snapshot, scope: TranslationScope) {
  const findings = await mapPaced(snapshot.ofType(scope.type), (entity) => {
    const languages = partlyTranslated(entity, scope.languages.defaultLanguage);
    const incomplete = languages.filter((language) => language === (scope.translation ?? language));
    return incomplete.length > 0 ? { entity, incomplete } : undefined;
  });
  return pageOf(findings, scope, ({ entity, incomplete }) => ({
    ...styledReference(entity, scope),
    incomplete,
  }));
}

export async function findStale(snapshot: Snapshot, run: Run, scope: TranslationScope) {
  const findings = await staleTranslations(snapshot.ofType(scope.type), run, {
    ...scope,
    ...scope.languages,
  });
  return pageOf(findings, scope, ({ entity, language, translatedAt, changedAt }) => ({
    ...styledReference(entity, scope),
    translation: language,
    translatedAt: new Date(translatedAt).toISOString(),
    sourceUpdatedAt: new Date(changedAt).toISOString(),
  }));
}
