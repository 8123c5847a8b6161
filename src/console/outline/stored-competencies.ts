// A competency that is typed or pasted under the name of a stored one is that one, though nobody picked it from a list.
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import type { Schemas } from '../api/client';
import { DEEPEST, entryOf, type Line } from './lines';
import { fetchMatches } from './requests';

/** The score of a match whose name or other name has exactly the same words. */
const SAME_NAME = 0.95;
const MAX_NAMES = 1000;

type MatchesByName = ReadonlyMap<string, Schemas['Match']>;

function isUnlinked(line: Line): boolean {
  return line.depth === DEEPEST && !entryOf(line) && line.text.trim() !== '';
}

function unlinkedNames(lines: readonly Line[]): string[] {
  return [...new Set(lines.filter(isUnlinked).map(({ text }) => text))].slice(0, MAX_NAMES);
}

async function fetchByName(names: string[], language: string): Promise<MatchesByName> {
  const matches = names.length > 0 ? await fetchMatches('COMPETENCY', language, names, 1) : [];
  return new Map(
    names.flatMap((name, index) => {
      const match = matches[index]?.[0];
      return match && match.score >= SAME_NAME ? [[name, match]] : [];
    }),
  );
}

function matchOf(line: Line, stored: MatchesByName | undefined): Schemas['Match'] | undefined {
  return isUnlinked(line) ? stored?.get(line.text) : undefined;
}

/** Gives the code that saving would link a line to, so that the line is not shown as new. */
export function useStoredCode(lines: readonly Line[], language: string): (line: Line) => string | undefined {
  const [json] = useDebouncedValue(JSON.stringify(unlinkedNames(lines)), 400);
  const { data } = useQuery({
    queryKey: ['stored-competencies', json, language],
    queryFn: () => fetchByName(JSON.parse(json) as string[], language),
    gcTime: 0,
  });
  return (line) => matchOf(line, data)?.entityCode;
}

export async function withStoredCompetencies(lines: Line[], language: string): Promise<Line[]> {
  const stored = await fetchByName(unlinkedNames(lines), language);
  return lines.map((line) => {
    const match = matchOf(line, stored);
    if (!match) return line;
    const source = {
      ...match,
      entityType: 'COMPETENCY' as const,
      language,
      derivedFrom: null,
      levels: [],
      children: [],
      otherPositions: { total: 0, entity: [] },
    };
    return { ...line, text: match.entityName, source };
  });
}
