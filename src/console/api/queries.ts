import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useUrlState } from '../ui/url-state';
import { api, resultOf, type Schemas } from './client';

export function useCoverage() {
  return useQuery({
    queryKey: ['coverage'],
    queryFn: () => resultOf(api.GET('/v1/entity/quality', { params: { query: { check: ['coverage'] } } })),
    // Every entity name on a page uses this query through useLanguages, so mounting one must not refetch it.
    refetchOnMount: false,
    retryOnMount: false,
  });
}

/**
 * The languages of the framework's text. `requested` is the URL's `lang` parameter, if any. Queries send that rather
 * than `current`, so that they need not wait for the default language to load.
 */
export function useLanguages() {
  const { data } = useCoverage();
  const requested = useUrlState()[0].get('lang') ?? undefined;
  return useMemo(() => {
    const source = data?.defaultLanguage ?? 'en';
    const current = requested ?? source;
    const inUse = [...new Set([source, ...(data?.coverage ?? []).map(({ language }) => language), current])];
    return { requested, current, source, inUse };
  }, [data, requested]);
}

export type Item = Schemas['Item'] & { revision: number; etag: string };

export async function fetchItem(code: string, language?: string): Promise<Item> {
  const request = api.GET('/v1/entity/items/{code}', { params: { path: { code }, query: { language } } });
  const item = await resultOf(request);
  const { headers } = (await request).response;
  const revision = Number(headers.get('X-Revision'));
  return { ...item, revision, etag: headers.get('ETag') ?? String(revision) };
}

export function useItem(code: string) {
  const { requested } = useLanguages();
  return useQuery({
    queryKey: ['item', code, requested],
    queryFn: () => fetchItem(code, requested),
    placeholderData: (previous, query) => (query?.queryKey[1] === code ? previous : undefined),
  });
}

export function fetchUsage(code: string, limit: number, language?: string) {
  return resultOf(
    api.GET('/v1/entity/items/{code}/usage', { params: { path: { code }, query: { limit, language } } }),
  );
}

export function useUsage(code: string, limit: number) {
  const { requested } = useLanguages();
  return useQuery({
    queryKey: ['usage', code, limit, requested],
    queryFn: () => fetchUsage(code, limit, requested),
    placeholderData: undefined,
  });
}

export function useSearch(request: Schemas['SearchRequest'], enabled = true) {
  return useQuery({
    queryKey: ['search', request],
    queryFn: ({ signal }) => resultOf(api.POST('/v1/entity/search', { body: request, signal })),
    enabled,
  });
}

export function referenceOf({
  entityType,
  code,
  name,
  languageCode,
}: Schemas['SearchItem']): Schemas['Reference'] {
  return { entityType, entityCode: code, entityName: name, language: languageCode };
}

/**
 * The code of the entity to show when the URL names none. It prefers the first position that has roles, then any
 * position, then any entity.
 */
export function useFirstPosition(enabled: boolean) {
  return useQuery({
    queryKey: ['first position'],
    async queryFn() {
      const page = async (entityType?: string) =>
        (await resultOf(api.GET('/v1/entity/summary', { params: { query: { entityType, limit: 20 } } })))
          .entity;
      const positions = await page('POSITION');
      return (
        (positions.find(({ roles }) => roles > 0) ?? positions[0] ?? (await page())[0])?.entityCode ?? null
      );
    },
    enabled,
  });
}
