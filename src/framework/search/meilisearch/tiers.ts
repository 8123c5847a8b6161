import type { SearchParams, SearchResponse } from 'meilisearch';
import type { CodedVariant } from '../../model/entity.js';
import { isNear } from '../near-names.js';
import type { Match, RankedPage, SearchPlan } from '../plan.js';
import { spellingOf } from '../words.js';
import { isPinned, probeOf, tiersOf } from './queries.js';

type Found = Pick<SearchResponse, 'hits' | 'estimatedTotalHits'>;
type Hit = Found['hits'][number];

const NONE: Found = { hits: [], estimatedTotalHits: 0 };

export interface Asking {
  /** Answers several queries in one request, in their order. */
  askAll(queries: SearchParams[]): Promise<Found[]>;
  /** Is shown the index's progress document as it was just after them, and may throw. */
  check?(progress: Hit): void;
}

/** One page across all the ways of matching: pinned variants, near names, then words. Most take a single request. */
export async function searchTiers(asking: Asking, match: Match, plan: SearchPlan): Promise<RankedPage> {
  const { filters, offset, limit } = plan;
  const probe = probeOf(match, filters);
  async function ask(queries: SearchParams[]): Promise<Found[]> {
    const found = await asking.askAll([...queries, probe]);
    asking.check?.(found.at(-1)?.hits[0] ?? {});
    return found;
  }
  const pageOf = (hits: Hit[], pinned: number, total: number) => ({
    total,
    pinned,
    items: hits.slice(0, limit).map(recordOf),
  });

  const [worded = NONE, probed = NONE] = await ask([windowOf(tiersOf(match, filters).words, offset, limit)]);
  const pinned = probed.hits.slice(1).filter((hit) => isPinned(hit, match));
  const near = pinned.length > 0 ? [] : probed.hits.slice(1).filter((hit) => isNearHit(hit, match));
  // The words were asked for before the near names were known, so they may hold some of those.
  const others = worded.hits.filter(({ id }) => !near.some((hit) => hit.id === id));
  const nearButNotWorded = near.length + others.length - worded.hits.length;
  const isAllKnown = offset === 0 && pinned.length <= 1 && (nearButNotWorded === 0 || isWhole(worded));
  if (isWhole(probed) && (isAllKnown || pinned.length + near.length === 0))
    return pageOf(
      [...pinned, ...near, ...others],
      pinned.length,
      pinned.length + nearButNotWorded + totalOf(worded),
    );

  const tiers = tiersOf(
    match,
    filters,
    near.map((hit) => recordOf(hit).variant.name),
  );
  const found = await pageThrough(ask, [...tiers.pinned, tiers.near, tiers.words], plan);
  return pageOf(
    found.flatMap(({ hits }) => hits),
    totalOf(...found.slice(0, -2)),
    totalOf(...found),
  );
}

/** Each tier's hits from where the page starts. */
async function pageThrough(ask: Asking['askAll'], tiers: SearchParams[], { offset, limit }: SearchPlan) {
  const counted = offset === 0 ? [] : await ask(tiers.slice(0, -1).map((tier) => windowOf(tier, 0, 0)));
  const windows = tiers.map((tier, place) =>
    windowOf(tier, offset - totalOf(...counted.slice(0, place)), limit),
  );
  return (await ask(windows)).slice(0, tiers.length);
}

function windowOf(query: SearchParams, offset: number, limit: number): SearchParams {
  return { ...query, offset: Math.max(0, offset), limit, attributesToRetrieve: ['id', 'record'] };
}

function isNearHit(hit: Hit, { nearName }: Match): boolean {
  return nearName !== undefined && isNear(nearName, spellingOf(recordOf(hit).variant.name));
}

function isWhole(found: Found): boolean {
  return found.hits.length === totalOf(found);
}

/** It is an estimate only with a distinct attribute or a score threshold, and neither is used. */
function totalOf(...found: Found[]): number {
  return found.reduce((sum, { estimatedTotalHits = 0 }) => sum + estimatedTotalHits, 0);
}

function recordOf({ record }: Hit): CodedVariant {
  return JSON.parse(record as string) as CodedVariant;
}
