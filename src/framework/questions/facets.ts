import type { Schemas } from '../../contract/index.js';
import { bestVariant, forEachPaced } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Scope } from './scope.js';

type Counts = Map<string, Schemas['Facet'][number]>;

/** The statuses and areas in use, the commonest first. As in a search's filters, letter case does not tell two apart. */
export async function readFacets(snapshot: Snapshot, { type, languages, limit }: Scope) {
  const counts: Record<'status' | 'area', Counts> = { status: new Map(), area: new Map() };
  await forEachPaced(snapshot.ofType(type), ({ variants }) => {
    const variant = bestVariant(variants, languages.language, languages.defaultLanguage);
    for (const field of ['status', 'area'] as const) {
      const value = variant?.[field];
      if (!value) continue;
      const facet = counts[field].get(keyOf(value)) ?? { value, count: 0 };
      counts[field].set(keyOf(value), { ...facet, count: facet.count + 1 });
    }
  });
  const commonest = (facets: Counts) =>
    [...facets.values()].sort((a, b) => b.count - a.count).slice(0, limit);
  return { status: commonest(counts.status), area: commonest(counts.area) };
}
