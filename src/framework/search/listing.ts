import { bestVariant, mapPaced, type Past } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { type Entity, variantIn } from '../model/entity.js';
import type { SlimEntity, SlimVariant } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Filters, Page, SearchPlan } from './plan.js';

/** A search without a query. The snapshot gives the page's entities, and the log their texts at the same revision. */
export async function readListing(
  snapshot: Snapshot,
  past: Past<Entity>,
  { filters, offset, limit }: SearchPlan,
  defaultLanguage: string,
): Promise<Page> {
  const page: { uid: string; language: string }[] = [];
  let total = 0;
  for (const entity of snapshot.ofType(filters.type)) {
    for (const variant of variantsFor(entity, filters, defaultLanguage)) {
      if (!matches(variant.status, filters.status) || !matches(variant.area, filters.area)) continue;
      if (total >= offset && page.length < limit) page.push({ uid: entity.uid, language: variant.language });
      total += 1;
    }
  }
  const states = await past.existingAt([...new Set(page.map(({ uid }) => uid))], snapshot.head.revision);
  const items = await mapPaced(page, ({ uid, language }) => {
    const entity = states.get(uid);
    const variant = entity && variantIn(entity, language);
    return variant && { code: entity.code, type: entity.type, variant };
  });
  return { total, items };
}

function variantsFor(
  { variants }: SlimEntity,
  { language, fallbackOrder }: Filters,
  defaultLanguage: string,
): readonly SlimVariant[] {
  if (language === undefined) return variants;
  const wanted = fallbackOrder ? bestVariant(variants, language, defaultLanguage)?.language : language;
  return variants.filter((variant) => variant.language === wanted);
}

function matches(value: string | null, filter: string | undefined): boolean {
  return filter === undefined || (value !== null && keyOf(value) === filter);
}
