import type { CodedVariant } from '../../model/entity.js';
import type { Match, RankedPage, SearchPlan, Words } from '../plan.js';
import { wordsInFields } from '../searchable.js';
import { isFoundIn } from '../typos.js';
import { unspacedRetries } from '../unspaced-retries.js';
import { firstLetterRetries } from './first-letters.js';
import { tiersOf } from './queries.js';
import { type SearchClient, searchTiers } from './tiers.js';

/** Searches as typed. If no variant has all the words, it answers with the first looser query that finds any. */
export async function searchWithRetries(
  client: SearchClient,
  match: Match,
  plan: SearchPlan,
): Promise<RankedPage> {
  const page = await searchTiers(client, match, plan);
  const { words } = match;
  if (!words || words.mode === 'phrase' || page.pinned > 0 || page.hasNearName) return page;
  if (words.mode === 'all' && page.total > 0) return page;
  // The best hit decides, so that every page of a search comes from the same query.
  const hasBest = page.total === 0 || (plan.offset === 0 && plan.limit > 0);
  const [best] = (hasBest ? page : await searchTiers(client, match, { ...plan, offset: 0, limit: 1 })).items;
  const missing = missingFrom(best, words);
  const retries =
    missing.length > 0
      ? [...(best ? [] : unspacedRetries(words)), ...firstLetterRetries(words, missing)]
      : [];
  if (retries.length === 0) return page;
  const counts = await client.multiSearch(
    retries.map((retry) => ({ ...tiersOf({ words: retry }, plan.filters).words, limit: 0 })),
  );
  const found = retries.find((_, index) => counts[index]?.estimatedTotalHits);
  return found ? searchTiers(client, { words: found }, plan) : page;
}

function missingFrom(hit: CodedVariant | undefined, { words, fields }: Words): string[] {
  const present = hit ? wordsInFields(hit.variant, fields) : [];
  return words.filter((word) => !isFoundIn(present, word));
}
