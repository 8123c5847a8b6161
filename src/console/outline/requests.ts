import { api, resultOf, type Schemas } from '../api/client';
import { versionOf } from '../api/queries';
import { DEEPEST, entryOf, type Line, treeOf } from './lines';

/** The score of a match whose name or other name has exactly the same words. */
const SAME_NAME = 0.95;

export async function fetchOutline(code: string, language: string | undefined, within?: string) {
  const request = api.GET('/v1/entity/items/{code}/outline', {
    params: { path: { code }, query: { language, within } },
  });
  return { ...(await resultOf(request)), ...versionOf((await request).response) };
}

export async function fetchMatches(entityType: string, language: string, texts: string[], limit: number) {
  return (await resultOf(api.POST('/v1/entity/match', { body: { entityType, language, texts, limit } })))
    .matches;
}

/** Links each new competency that has the name of a stored one, since typing or pasting it passes no list to pick from. */
async function withStoredCompetencies(lines: Line[], language: string): Promise<Line[]> {
  const unlinked = lines
    .filter((line) => line.depth === DEEPEST && !entryOf(line) && line.text.trim() !== '')
    .slice(0, 1000);
  const matches =
    unlinked.length > 0
      ? await fetchMatches(
          'COMPETENCY',
          language,
          unlinked.map(({ text }) => text),
          1,
        )
      : [];
  return lines.map((line) => {
    const [match] = matches[unlinked.indexOf(line)] ?? [];
    if (!match || match.score < SAME_NAME) return line;
    const source = {
      ...match,
      entityType: 'COMPETENCY' as const,
      language,
      derivedFrom: null,
      levels: [],
      children: [],
    };
    return {
      ...line,
      text: match.entityName,
      source: { ...source, otherPositions: { total: 0, entity: [] } },
    };
  });
}

export interface SaveOptions {
  language: string;
  etag: string | undefined;
  overwrite: boolean;
}

export async function saveLines(lines: Line[], options: SaveOptions): Promise<Schemas['Reference']> {
  return saveOutline('POSITION', treeOf(await withStoredCompetencies(lines, options.language)), options);
}

export function saveOutline(
  entityType: string,
  root: Schemas['OutlineLine'],
  { language, etag, overwrite }: SaveOptions,
) {
  const params = { query: { overwrite }, header: { 'If-Match': etag } };
  return resultOf(api.PUT('/v1/entity/outline', { body: { entityType, language, root }, params }));
}
