import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useUrlState } from '../ui/url-state';
import { api, resultOf, type Schemas } from './client';

export function useCoverage() {
  return useQuery({
    queryKey: ['coverage'],
    queryFn: () => resultOf(api.GET('/v1/entity/quality', { params: { query: { check: ['coverage'] } } })),
    // Every name on a page asks for this.
    refetchOnMount: false,
    retryOnMount: false,
  });
}

/** `asked` is what the address names. Requests send that, and so need not wait to learn the default. */
export function useLanguages() {
  const { data } = useCoverage();
  const asked = useUrlState()[0].get('lang') ?? undefined;
  return useMemo(() => {
    const source = data?.defaultLanguage ?? 'en';
    const current = asked ?? source;
    const inUse = [...new Set([source, ...(data?.coverage ?? []).map(({ language }) => language), current])];
    return { asked, current, source, inUse };
  }, [data, asked]);
}

export type Item = Schemas['Item'] & { revision: number };

export async function fetchItem(code: string, language?: string): Promise<Item> {
  const request = api.GET('/v1/entity/items/{code}', { params: { path: { code }, query: { language } } });
  return {
    ...(await resultOf(request)),
    revision: Number((await request).response.headers.get('X-Revision')),
  };
}

export function useItem(code: string) {
  const { asked } = useLanguages();
  return useQuery({
    queryKey: ['item', code, asked],
    queryFn: () => fetchItem(code, asked),
    placeholderData: (previous, query) => (query?.queryKey[1] === code ? previous : undefined),
  });
}

export function fetchUsage(code: string, limit: number, language?: string) {
  return resultOf(
    api.GET('/v1/entity/items/{code}/usage', { params: { path: { code }, query: { limit, language } } }),
  );
}

export function useUsage(code: string, limit: number) {
  const { asked } = useLanguages();
  return useQuery({
    queryKey: ['usage', code, limit, asked],
    queryFn: () => fetchUsage(code, limit, asked),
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

/** What a page opens on when the address names nothing: the first position that leads somewhere. */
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
