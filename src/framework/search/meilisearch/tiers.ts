import type { SearchParams, SearchResponse } from 'meilisearch';
import { type CodedVariant, namesOf } from '../../model/entity.js';
import { isNear } from '../near-names.js';
import type { Match, RankedPage, SearchPlan } from '../plan.js';
import { fingerprint } from '../searchable.js';
import { spellingOf } from '../words.js';
import { isPinned, probeOf, tiersOf } from './queries.js';

type QueryResult = Pick<SearchResponse, 'hits' | 'estimatedTotalHits'>;
type Hit = QueryResult['hits'][number];

const NO_HITS: QueryResult = { hits: [], estimatedTotalHits: 0 };

export interface SearchClient {
  /** Runs several queries in one request, and returns their results in the same order. */
  multiSearch(queries: SearchParams[]): Promise<QueryResult[]>;
  /** Receives the progress document as it was just after the queries ran. It throws to reject their results. */
  checkProgress?(progress: Hit): void;
}

/**
 * Returns one page across all the tiers, in rank order: pinned variants, near names, then matches by words. Most
 * searches need a single request.
 */
export async function searchTiers(client: SearchClient, match: Match, plan: SearchPlan): Promise<RankedPage> {
  const { filters, offset, limit } = plan;
  const probe = probeOf(match, filters);
  async function searchWithProbe(queries: SearchParams[]): Promise<QueryResult[]> {
    const results = await client.multiSearch([...queries, probe]);
    client.checkProgress?.(results.at(-1)?.hits[0] ?? {});
    return results;
  }

  const [byWords = NO_HITS, probeResult = NO_HITS] = await searchWithProbe([
    paged(tiersOf(match, filters).words, offset, limit),
  ]);
  const pinned = probeResult.hits.slice(1).filter((hit) => isPinned(hit, match));
  const near =
    pinned.length > 0
      ? []
      : probeResult.hits.slice(1).filter((hit) => nearFingerprints(hit, match).length > 0);
  const pageOf = (hits: Hit[], pinned: number, total: number) => ({
    total,
    pinned,
    hasNearName: near.length > 0,
    items: hits.slice(0, limit).map(recordOf),
  });

  // The words query was sent before the near names were known, so its hits may include some of them.
  const others = byWords.hits.filter(({ id }) => !near.some((hit) => hit.id === id));
  const nearOnlyCount = near.length + others.length - byWords.hits.length;
  const canMerge = offset === 0 && pinned.length <= 1 && (nearOnlyCount === 0 || hasAllHits(byWords));
  if (hasAllHits(probeResult) && (canMerge || pinned.length + near.length === 0))
    return pageOf(
      [...pinned, ...near, ...others],
      pinned.length,
      pinned.length + nearOnlyCount + totalOf(byWords),
    );

  const tiers = tiersOf(
    match,
    filters,
    near.flatMap((hit) => nearFingerprints(hit, match)),
  );
  const results = await fetchTierPages(searchWithProbe, [...tiers.pinned, tiers.near, tiers.words], plan);
  return pageOf(
    results.flatMap(({ hits }) => hits),
    totalOf(...results.slice(0, -2)),
    totalOf(...results),
  );
}

/** Fetches each tier's hits from the start of the page. An offset above 0 first needs the sizes of the tiers. */
async function fetchTierPages(
  searchWithProbe: SearchClient['multiSearch'],
  tiers: SearchParams[],
  { offset, limit }: SearchPlan,
) {
  const counted =
    offset === 0 ? [] : await searchWithProbe(tiers.slice(0, -1).map((tier) => paged(tier, 0, 0)));
  const windows = tiers.map((tier, index) =>
    paged(tier, offset - totalOf(...counted.slice(0, index)), limit),
  );
  return (await searchWithProbe(windows)).slice(0, tiers.length);
}

function paged(query: SearchParams, offset: number, limit: number): SearchParams {
  return { ...query, offset: Math.max(0, offset), limit, attributesToRetrieve: ['id', 'record'] };
}

/** The fingerprints of those names of a hit that are near the query. */
function nearFingerprints(hit: Hit, { nearName }: Match): string[] {
  return namesOf(recordOf(hit).variant).flatMap((name, index) =>
    nearName && isNear(nearName, spellingOf(name))
      ? fingerprint(index === 0 ? 'name' : 'otherName', name)
      : [],
  );
}

function hasAllHits(result: QueryResult): boolean {
  return result.hits.length === totalOf(result);
}

/** `estimatedTotalHits` is exact unless a distinct attribute or a score threshold is used, and Cadre uses neither. */
function totalOf(...results: QueryResult[]): number {
  return results.reduce((sum, { estimatedTotalHits = 0 }) => sum + estimatedTotalHits, 0);
}

function recordOf({ record }: Hit): CodedVariant {
  return JSON.parse(record as string) as CodedVariant;
}
