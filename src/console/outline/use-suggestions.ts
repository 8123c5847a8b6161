import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { referenceOf, useProposedEntries, useSearch } from '../api/queries';
import { ENTITY_TYPES } from '../ui/entity-types';
import { childrenOf, DEEPEST, entryOf, type Line, parentOf } from './lines';
import { fetchMatches } from './requests';

export interface Suggestion {
  name: string;
  /** Undefined for a new competency from elsewhere in the outline. */
  code?: string;
  otherName?: string | null;
  isLikely?: boolean;
}

const MAX_SHOWN = 6;
const MIN_LIKELY_SCORE = 0.04;

/** What a new line could be instead: stored entries like its text, or on an empty line what its activity may need. */
export function useSuggestions(lines: readonly Line[], index: number, language: string): Suggestion[] {
  const line = lines[index];
  const isNew = line !== undefined && index > 0 && !entryOf(line);
  const typed = isNew ? line.text.trim() : '';
  const [query] = useDebouncedValue(typed.slice(0, 500), 120);
  const entityType = ENTITY_TYPES[line?.depth ?? 0];
  const search = useSearch(
    { query, entityType, field: ['name', 'code'], limit: 3 * MAX_SHOWN },
    query.length > 1,
  );
  const parent = parentOf(lines, index);
  const activity = isNew && line.depth === DEEPEST ? (parent?.text.trim() ?? '') : '';
  const likely = useQuery({
    queryKey: ['likely', activity, language],
    queryFn: async () => (await fetchMatches('COMPETENCY', language, [activity], 2 * MAX_SHOWN))[0] ?? [],
    enabled: activity !== '',
    placeholderData: undefined,
  });
  const proposed = useProposedEntries(typed, entityType);
  if (!isNew || !parent) return [];

  const matches = (likely.data ?? []).filter(({ score }) => typed === '' && score >= MIN_LIKELY_SCORE);
  const found = (typed.length > 1 && query.length > 1 ? (search.data?.entity ?? []) : []).filter(
    (item) => item.entityType === entityType && !referenceOf(item).retired,
  );
  const typedElsewhere = lines.filter(
    (other) =>
      line.depth === DEEPEST &&
      other.depth === DEEPEST &&
      other !== line &&
      !entryOf(other) &&
      other.text.trim() !== '' &&
      other.text.toLowerCase().includes(typed.toLowerCase()) &&
      other.text.trim() !== typed,
  );
  const suggestions: Suggestion[] = [
    ...matches.map(({ entityCode, entityName }) => ({ code: entityCode, name: entityName, isLikely: true })),
    ...typedElsewhere.map(({ text }) => ({ name: text.trim() })),
    ...proposed.map(({ entityCode, entityName }) => ({ code: entityCode, name: entityName })),
    ...found.map(({ code, name, matchedName }) => ({ code, name, otherName: matchedName })),
  ];
  const siblings = childrenOf(lines, lines.indexOf(parent)).filter((sibling) => sibling !== line);
  const seen = new Set(siblings.map((sibling) => entryOf(sibling)?.entityCode ?? sibling.text.trim()));
  return suggestions
    .filter(({ code, name }) => !seen.has(code ?? name) && seen.add(code ?? name))
    .slice(0, MAX_SHOWN);
}
