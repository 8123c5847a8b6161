import { baseLanguage, bestVariant, mapPaced, type Past } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { type Entity, variantIn } from '../model/entity.js';
import { ALL_TYPES } from '../model/entity-types.js';
import { inCodeOrder, type SlimEntity, type SlimVariant } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Filters, Page, SearchPlan } from './plan.js';

interface Row {
  entity: SlimEntity;
  variant: SlimVariant;
}

/** A search without a query. The snapshot gives the page's entities, and the log their texts at the same revision. */
export async function readListing(
  snapshot: Snapshot,
  past: Past<Entity>,
  { filters, sort, offset, limit }: SearchPlan,
  defaultLanguage: string,
): Promise<Page> {
  const rows: Row[] = [];
  for (const entity of snapshot.ofType(filters.type)) {
    for (const variant of variantsFor(entity, filters, defaultLanguage))
      if (matches(variant.status, filters.status) && matches(variant.area, filters.area))
        rows.push({ entity, variant });
  }
  if (sort) sortRows(rows, sort, filters.language ?? defaultLanguage);
  const page = rows
    .slice(offset, offset + limit)
    .map(({ entity, variant }) => ({ uid: entity.uid, language: variant.language }));
  const states = await past.existingAt([...new Set(page.map(({ uid }) => uid))], snapshot.head.revision);
  const items = await mapPaced(page, ({ uid, language }) => {
    const entity = states.get(uid);
    const variant = entity && variantIn(entity, language);
    return variant && { code: entity.code, type: entity.type, variant };
  });
  return { total: rows.length, items };
}

/** Rows that are equal stay in the order of their codes. */
function sortRows(
  rows: Row[],
  { by, isDescending }: NonNullable<SearchPlan['sort']>,
  language: string,
): void {
  const { compare } = new Intl.Collator([baseLanguage(language), 'en'], { numeric: true });
  const comparisons: Record<typeof by, (a: Row, b: Row) => number> = {
    code: (a, b) => inCodeOrder(a.entity, b.entity),
    entityType: (a, b) => ALL_TYPES.indexOf(a.entity.type) - ALL_TYPES.indexOf(b.entity.type),
    name: (a, b) => compare(a.variant.name, b.variant.name),
    area: (a, b) => compare(a.variant.area ?? '', b.variant.area ?? ''),
    status: (a, b) => compare(a.variant.status ?? '', b.variant.status ?? ''),
    updatedAt: (a, b) => (a.variant.updatedAt ?? 0) - (b.variant.updatedAt ?? 0),
  };
  rows.sort((a, b) => (isDescending ? -1 : 1) * comparisons[by](a, b));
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
