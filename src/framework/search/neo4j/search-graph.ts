import { mapPaced, type Run, statement } from '../../../platform/index.js';
import { ALL_TYPES, ENTITY_TYPES, typeOfLabels } from '../../model/entity-types.js';
import { type StoredVariant, variantOf } from '../../store/stored-values.js';
import type { Match, RankedPage, SearchPlan } from '../plan.js';
import { luceneQuery } from './lucene.js';

const SEARCH = statement<{
  total: number;
  pinned: number;
  items: [code: string, labels: string[], variant: StoredVariant][];
}>('framework/search');

/**
 * Searches with Neo4j alone. In the mode `some`, it first looks for variants that contain every word, because Lucene
 * returns many irrelevant hits when any one word is enough.
 */
export async function searchGraph(run: Run, plan: SearchPlan, defaultLanguage: string): Promise<RankedPage> {
  const words = plan.match?.words;
  if (words?.mode === 'some') {
    const page = await searchGraph(
      run,
      { ...plan, match: { ...plan.match, words: { ...words, mode: 'all' } } },
      defaultLanguage,
    );
    if (page.total > 0) return page;
  }
  const { type, language = null, fallback = false, status = null, area = null } = plan.filters;
  const rows = await run(SEARCH, {
    ...matchParameters(plan.match),
    language,
    fallback,
    defaultLanguage,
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
    exactQueries: [...exact(match?.entityIdFingerprint, 1), ...exact(match?.nameFingerprint, 2)],
    codePrefix: match?.codePrefix ?? null,
    wordsQuery: match?.words ? luceneQuery(match.words) : null,
  };
}
