import { skipToken, useQuery } from '@tanstack/react-query';
import { mosip } from '../api/mosip';

export interface Named {
  code: string;
  name: string;
  language: string;
}

export type FieldValue = string | number | boolean | { language: string; value: string }[];

export interface Person {
  status: 'ACTIVATED' | 'DEACTIVATED' | 'BLOCKED';
  identity: { UIN: string } & Partial<Record<string, FieldValue>>;
  handles: string[];
  position: Named | null;
  centre: { name: string } | null;
}

export const personPath = (id: string) => `/idrepository/v1/identity/idvid/${encodeURIComponent(id)}`;

/**
 * Queries personal data. Every read is audited, so it does not refetch when the window regains focus. The data is
 * dropped from the cache as soon as the page is left.
 */
export function usePersonalData<Response>(path: string | undefined, query: Record<string, unknown>) {
  return useQuery({
    queryKey: ['people', path, query],
    queryFn: path ? () => mosip<Response>('get', path, { query }) : skipToken,
    placeholderData: undefined,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
}
