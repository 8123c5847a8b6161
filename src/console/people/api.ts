import { skipToken, useQuery } from '@tanstack/react-query';
import { mosip } from '../api/mosip';
import { useLanguages } from '../api/queries';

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
  centre: { code: string; name: string } | null;
  competencies: (Named & { level: number | null })[];
}

export interface SchemaField {
  name: string;
  type: 'multilingual' | 'string' | 'number' | 'boolean';
  isRequired: boolean;
  isHandle: boolean;
}

export interface Choices {
  fields: SchemaField[];
  languages: string[];
  centres: { value: string; label: string }[];
}

export function useChoices() {
  const { requested: language } = useLanguages();
  return useQuery({
    queryKey: ['people', 'choices', language],
    async queryFn(): Promise<Choices> {
      const { centres, ...rest } = await mosip<
        Omit<Choices, 'centres'> & { centres: Omit<Named, 'language'>[] }
      >('get', '/idrepository/v1/choices', { query: { language } });
      return { ...rest, centres: centres.map(({ code, name }) => ({ value: code, label: name })) };
    },
  });
}

export const IDENTITY_PATH = '/idrepository/v1/identity';

export const personPath = (id: string) => `${IDENTITY_PATH}/idvid/${encodeURIComponent(id)}`;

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
