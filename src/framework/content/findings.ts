// The checks on content, over the whole framework. A retired entity needs no more work, so it is left out.
import { forEachPaced, mapPaced, unique } from '../../platform/index.js';
import { ascendingLevels, type Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import { isRetired } from '../model/retirement.js';
import { pageOf, styledReference, type TranslationScope } from '../questions/scope.js';
import type { SlimEntity, SlimVariant } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { missingLevels, outdatedTerms, repeatedLevels, vagueLevels } from './advice.js';
import type { GuidanceByLanguage } from './word-lists.js';

function inScope(snapshot: Snapshot, scope: TranslationScope, type?: EntityType): SlimEntity[] {
  return snapshot
    .ofType(scope.type)
    .filter((entity) => entity.type === (type ?? entity.type) && !isRetired(entity));
}

function variantsIn<Variant extends Pick<SlimVariant, 'language'>>(
  { variants }: { variants: readonly Variant[] },
  scope: TranslationScope,
) {
  return variants.filter(({ language }) => language === (scope.translation ?? language));
}

export async function findVagueLevels(
  snapshot: Snapshot,
  scope: TranslationScope,
  guidance: GuidanceByLanguage,
) {
  const findings = await mapPaced(inScope(snapshot, scope, 'COMPETENCY'), (entity) => {
    const vague = variantsIn(entity, scope).flatMap(({ language, levelNames }) =>
      vagueLevels(levelNames, guidance.of(language)).map(({ number }) => ({ number, language })),
    );
    return (
      vague[0] && {
        entity,
        foundIn: vague[0].language,
        levels: ascendingLevels(vague.map(({ number }) => number)),
      }
    );
  });
  return pageOf(findings, scope, ({ entity, ...rest }) => ({ ...styledReference(entity, scope), ...rest }));
}

export async function findSyllabusActivities(
  snapshot: Snapshot,
  scope: TranslationScope,
  guidance: GuidanceByLanguage,
) {
  const findings = await mapPaced(inScope(snapshot, scope, 'ACTIVITY'), (entity) => {
    const variant = variantsIn(entity, scope).find(({ language, name }) =>
      guidance.of(language)?.syllabusActivity(name),
    );
    return variant && { entity, foundIn: variant.language };
  });
  return pageOf(findings, scope, ({ entity, foundIn }) => ({ ...styledReference(entity, scope), foundIn }));
}

export async function findIncompleteLevels(snapshot: Snapshot, scope: TranslationScope) {
  const findings = await mapPaced(inScope(snapshot, scope, 'COMPETENCY'), (entity) => {
    const missing = entity.definedLevels.length > 0 ? missingLevels(entity.definedLevels) : [];
    const sameName = variantsIn(entity, scope).flatMap(({ levelNames }) => repeatedLevels(levelNames));
    const repeated = ascendingLevels(sameName.map(({ number }) => number));
    return missing.length + repeated.length > 0 ? { entity, missing, repeated } : undefined;
  });
  return pageOf(findings, scope, ({ entity, ...rest }) => ({ ...styledReference(entity, scope), ...rest }));
}

/** @param statesOf gives the whole states of entities, since the snapshot lacks their descriptions */
export async function findOutdatedTerms(
  snapshot: Snapshot,
  scope: TranslationScope,
  guidance: GuidanceByLanguage,
  statesOf: (entities: readonly SlimEntity[]) => AsyncIterable<Entity[]>,
) {
  const findings: { entity: SlimEntity; terms: { language: string; old: string; new: string }[] }[] = [];
  for await (const states of statesOf(guidance.hasTerms ? inScope(snapshot, scope) : [])) {
    await forEachPaced(states, (state) => {
      const terms = variantsIn(state, scope).flatMap((variant) => {
        const { language } = variant;
        const advice = outdatedTerms(variant, guidance.of(language));
        return unique(advice.map(({ found }) => found)).map((old) => ({
          language,
          old: old ?? '',
          new: advice.find(({ found }) => found === old)?.replacement ?? '',
        }));
      });
      const entity = snapshot.findByUid(state.uid);
      if (entity && terms.length > 0) findings.push({ entity, terms });
    });
  }
  return pageOf(findings, scope, ({ entity, terms }) => ({ ...styledReference(entity, scope), terms }));
}
