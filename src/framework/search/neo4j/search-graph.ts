import { mapPaced, type Run, statement } from '../../../platform/index.js';
import { ALL_TYPES, ENTITY_TYPES, typeOfLabels } from '../../model/entity-types.js';
import { type StoredVariant, variantOf } from '../../store/stored-values.js';
import type { Match, RankedPage, SearchPlan, Words } from '../plan.js';
import { unspacedRetries } from '../unspaced-retries.js';
import { luceneQuery } from './lucene.js';

const SEARCH = statement<{
  total: number;
  pinned: number;
  items: [code: string, labels: string[], variant: StoredVariant][];
}>('framework/search');

/**
 * Searches with Neo4j alone, loosening the query until it finds something. Any one word is enough only as a last
 * resort, because Lucene then returns many irrelevant hits.
 */
export async function searchGraph(run: Run, plan: SearchPlan): Promise<RankedPage> {
  const words = plan.match?.words;
  if (!words || words.mode === 'phrase') return searchOnce(run, plan);
  const searchFor = (each: Words) => searchOnce(run, { ...plan, match: { ...plan.match, words: each } });
  let page = await searchFor({ ...words, mode: 'all' });
  if (page.total > 0) return page;
  for (const looser of [...unspacedRetries(words), ...(words.mode === 'some' ? [words] : [])]) {
    page = await searchFor(looser);
    if (page.total > 0) break;
  }
  return page;
}

async function searchOnce(run: Run, plan: SearchPlan): Promise<RankedPage> {
  const { type, language = null, fallbackOrder = null, status = null, area = null } = plan.filters;
  const rows = await run(SEARCH, {
    ...matchParameters(plan.match),
    language,
    steps: fallbackOrder,
    status,
    area,
    offset: plan.offset,
    limit: plan.limit,
    labels: (type ? [type] : ALL_TYPES).map((each) => ENTITY_TYPES[each].label),
  });
  const items = await mapPaced(
    rows.flatMap((row) => row.items),
    ([code, labels, variant]) => {
      const entityType = typeOfLabels(labels);
      return entityType && { code, type: entityType, variant: variantOf(variant) };
    },
  );
  return { total: rows[0]?.total ?? 0, pinned: rows[0]?.pinned ?? 0, items };
}

function matchParameters(match: Match | undefined) {
  const exact = (fingerprint: string | undefined, tier: number) =>
    fingerprint ? [{ query: `searchExact:${fingerprint}`, tier }] : [];
  return {
    everything: match === undefined,
    code: match?.code ?? null,
    exactQueries: [
      ...exact(match?.entityIdFingerprint, 1),
      ...exact(match?.nameFingerprint, 2),
      ...exact(match?.otherNameFingerprint, 3),
    ],
    codePrefix: match?.codePrefix ?? null,
    wordsQuery: match?.words ? luceneQuery(match.words) : null,
  };
}
