import { api, resultOf, type Schemas } from '../api/client';
import { versionOf } from '../api/queries';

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

interface SaveOptions {
  language: string;
  etag: string | undefined;
  overwrite: boolean;
}

export function saveOutline(
  entityType: string,
  root: Schemas['OutlineLine'],
  { language, etag, overwrite }: SaveOptions,
) {
  const params = { query: { overwrite }, header: { 'If-Match': etag } };
  return resultOf(api.PUT('/v1/entity/outline', { body: { entityType, language, root }, params }));
}
