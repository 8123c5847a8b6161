import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { preferredLanguages, useConsoleLanguage } from '../ui/i18n';
import { useUrlState } from '../ui/url-state';
import { activeProposal } from './active-proposal';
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
 * The languages of the framework's text. `requested` is the URL's `lang` parameter, or else the first of the user's own
 * languages that the framework has, unless that is its default. Queries send that rather than `current`, so that they need
 * not wait for the default language to load.
 */
export function useLanguages() {
  const { data } = useCoverage();
  const inUrl = useUrlState()[0].get('lang');
  const ofConsole = useConsoleLanguage();
  return useMemo(() => {
    const source = data?.defaultLanguage ?? 'en';
    const stored = [...new Set([source, ...(data?.coverage ?? []).map(({ language }) => language)])];
    const own = preferredLanguages(ofConsole)
      .flatMap((tag) => [tag, tag.split('-')[0]])
      .find((tag) => tag !== undefined && stored.includes(tag));
    const requested = inUrl ?? (own === source ? undefined : own);
    const current = requested ?? source;
    return { requested, current, source, inUse: [...new Set([...stored, current])] };
  }, [data, inUrl, ofConsole]);
}

export type Item = Schemas['Item'] & { revision: number; etag: string };

export async function fetchItem(code: string, language?: string): Promise<Item> {
  const request = api.GET('/v1/entity/items/{code}', { params: { path: { code }, query: { language } } });
  return { ...(await resultOf(request)), ...versionOf((await request).response) };
}

/** The version of the framework that a response is of. Its `etag` goes into the `If-Match` of a later write. */
export function versionOf({ headers }: Response) {
  const revision = Number(headers.get('X-Revision'));
  return { revision, etag: headers.get('ETag') ?? String(revision) };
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

/** The entries that the active proposal adds, whose name or code has the typed text. Search does not know of them. */
export function useProposedEntries(typed: string, type: string | undefined): Schemas['Reference'][] {
  const id = activeProposal.useId();
  const { requested: language } = useLanguages();
  const { data = [] } = useQuery({
    queryKey: ['proposed entries', id, language],
    async queryFn() {
      const params = { path: { id: id ?? '' }, query: { language } };
      const { entity } = await resultOf(api.GET('/v1/entity/proposals/{id}/changes', { params }));
      return entity.filter(({ change }) => change === 'created');
    },
    enabled: id !== undefined && typed !== '',
    placeholderData: undefined,
  });
  return data.filter(
    ({ entityType, entityName, entityCode }) =>
      typed !== '' &&
      entityType === (type ?? entityType) &&
      `${entityName} ${entityCode}`.toLowerCase().includes(typed.toLowerCase()),
  );
}

export function referenceOf({
  entityType,
  code,
  name,
  languageCode,
  status,
}: Schemas['SearchItem']): Schemas['Reference'] {
  return {
    entityType,
    entityCode: code,
    entityName: name,
    language: languageCode,
    retired: status?.toLowerCase() === 'retired',
  };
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
