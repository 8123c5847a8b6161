import { useCallback, useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

type Parameters = Record<string, string | number | readonly string[] | null | undefined>;

/** Returns the URL's query parameters and a function that changes some of them. An empty value removes a parameter. */
export function useUrlState() {
  const search = useSearch();
  return [useMemo(() => new URLSearchParams(search), [search]), changeUrl] as const;
}

function changeUrl(parameters: Parameters, { replace = false } = {}): void {
  navigate(buildUrl(location.pathname, new URLSearchParams(location.search), parameters), { replace });
}

/** Returns a function that builds the URL of another page, keeping the current `lang` parameter. */
export function useHref() {
  const lang = useUrlState()[0].get('lang');
  return useCallback(
    (path: string, parameters: Parameters = {}) =>
      buildUrl(path, new URLSearchParams(), { lang, ...parameters }),
    [lang],
  );
}

export function parsePage(parameters: URLSearchParams): number {
  return Math.max(1, Math.floor(Number(parameters.get('page'))) || 1);
}

function buildUrl(path: string, query: URLSearchParams, parameters: Parameters): string {
  for (const [name, value] of Object.entries(parameters)) {
    query.delete(name);
    for (const each of [value ?? []].flat()) if (each !== '') query.append(name, String(each));
  }
  return query.size > 0 ? `${path}?${query.toString()}` : path;
}
