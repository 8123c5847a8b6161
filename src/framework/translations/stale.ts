import { mapPaced, type Run, runForRows, statement } from '../../platform/index.js';
import type { SlimEntity, SlimVariant } from '../snapshot/slim-entity.js';
import type { Overlay } from '../snapshot/view.js';

const TEXT_UPDATED = statement<{ uid: string; language: string; at: number }>(
  'framework/questions/text-updated',
);

interface Languages {
  /** The one language to check. Without it, all are checked. */
  translation: string | undefined;
  defaultLanguage: string;
}

/** Translations whose text was neither changed nor reviewed since the text in the default language changed. */
export async function staleTranslations(
  entities: readonly SlimEntity[],
  run: Run,
  { translation, defaultLanguage }: Languages,
  proposed?: Overlay,
) {
  const isChecked = ({ language }: SlimVariant) =>
    language !== defaultLanguage && language === (translation ?? language);
  const translated = entities.filter(({ variants }) => variants.length > 1 && variants.some(isChecked));

  // A variant's last update may have changed only its status. The graph alone knows when its text changed. If the graph
  // has moved past the snapshot, its date may be too late, so the earlier of the two dates is used.
  const rows = await runForRows(
    run,
    TEXT_UPDATED,
    translated.flatMap(({ uid }) => (proposed?.has(uid) ? [] : uid)),
  );
  const textUpdatedAt = new Map(rows.map(({ uid, language, at }) => [`${uid} ${language}`, at]));
  const byEntity = await mapPaced(translated, (entity) => {
    const changeOf = ({ language, updatedAt }: SlimVariant) =>
      Math.min(updatedAt ?? -Infinity, textUpdatedAt.get(`${entity.uid} ${language}`) ?? Infinity);
    const source = entity.variants.find(({ language }) => language === defaultLanguage);
    const changedAt = source ? changeOf(source) : -Infinity;
    return entity.variants.filter(isChecked).flatMap((variant) => {
      const translatedAt = changeOf(variant);
      const checkedAt = Math.max(translatedAt, variant.reviewedAt ?? -Infinity);
      const isStale = variant.updatedAt !== null && checkedAt < changedAt;
      return isStale ? { entity, language: variant.language, translatedAt, checkedAt, changedAt } : [];
    });
  });
  return byEntity.flat();
}
