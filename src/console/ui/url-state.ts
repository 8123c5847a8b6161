import { useCallback, useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

type Parameters = Record<string, string | number | readonly string[] | null | undefined>;

/** The address's query, and a way to change some of it. An empty value takes a parameter away. */
export function useUrlState() {
  const search = useSearch();
  return [useMemo(() => new URLSearchParams(search), [search]), changeUrl] as const;
}

function changeUrl(parameters: Parameters, { replace = false } = {}): void {
  navigate(addressOf(location.pathname, new URLSearchParams(location.search), parameters), { replace });
}

/** Makes the address of another page, which keeps the language of this one. */
export function useHref() {
  const lang = useUrlState()[0].get('lang');
  return useCallback(
    (path: string, parameters: Parameters = {}) =>
      addressOf(path, new URLSearchParams(), { lang, ...parameters }),
    [lang],
  );
}

export function pageIn(parameters: URLSearchParams): number {
  return Math.max(1, Math.floor(Number(parameters.get('page'))) || 1);
}

function addressOf(path: string, query: URLSearchParams, parameters: Parameters): string {
  for (const [name, value] of Object.entries(parameters)) {
    query.delete(name);
    for (const each of [value ?? []].flat()) if (each !== '') query.append(name, String(each));
  }
  return query.size > 0 ? `${path}?${query.toString()}` : path;
}
