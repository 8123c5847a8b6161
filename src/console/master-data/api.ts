import { useQuery } from '@tanstack/react-query';
import { mosip } from '../api/mosip';

export interface Field {
  name: string;
  type: 'text' | 'verbatim' | 'integer' | 'boolean' | 'date' | 'time' | 'instant' | 'degrees';
  most?: number;
  mandatory: boolean;
  translated: boolean;
  computed: boolean;
  refersTo?: string;
}

export interface Kind {
  name: string;
  noun: string;
  group: string;
  path: string;
  key: [string, ...string[]];
  address: string[];
  title?: string;
  hasLanguage: boolean;
  startsInactive: boolean;
  isZonal: boolean;
  fields: Field[];
}

export interface Catalogue {
  kinds: Kind[];
  /** The primary language comes first, then the other required languages, then the rest. */
  languages: string[];
}

export type Row = Record<string, string | number | boolean | null | undefined>;

interface Search {
  filters?: { columnName: string; type: 'contains' | 'equals'; value: string }[];
  sort?: { sortField: string; sortType: 'asc' | 'desc' }[];
  pagination?: { pageStart: number; pageFetch: number };
  languageCode?: string;
}

export const search = ({ path }: Pick<Kind, 'path'>, request: Search) =>
  mosip<{ data: Row[]; totalRecord: number }>('post', `${path}/search`, { request });

export function useCatalogue() {
  return useQuery({
    queryKey: ['masterdata', 'kinds'],
    async queryFn(): Promise<Catalogue> {
      const { kinds, languages } = await mosip<Catalogue>('get', '/v1/masterdata/kinds');
      const { data } = await search(
        { path: '/v1/masterdata/languages' },
        { pagination: { pageStart: 0, pageFetch: 1000 } },
      );
      return { kinds, languages: [...new Set([...languages, ...data.map(({ code }) => String(code))])] };
    },
  });
}

/** A record's rows, one for each of its languages. The first is in the primary language, as it is the oldest. */
export async function rowsWithKey(kind: Kind, row: Row): Promise<Row[]> {
  const { data } = await search(kind, {
    filters: kind.key.map((columnName) => ({ columnName, type: 'equals', value: String(row[columnName]) })),
    sort: [{ sortField: 'createdDateTime', sortType: 'asc' }],
    pagination: { pageStart: 0, pageFetch: 1000 },
  });
  // The `equals` filter ignores letter case, but keys are case-sensitive.
  return data.filter((found) => kind.key.every((field) => String(found[field]) === String(row[field])));
}

export function useRowsOf(kind: Kind, row: Row) {
  return useQuery({
    queryKey: ['masterdata', kind.name, 'rows', kind.key.map((field) => row[field])],
    placeholderData: undefined,
    // The rows are not cached, so that a form never starts from values that someone else has since changed.
    gcTime: 0,
    queryFn: () => rowsWithKey(kind, row),
  });
}

export const parentFieldOf = (kind: Kind) => kind.fields.find(({ refersTo }) => refersTo === kind.name)?.name;

/** A key that Cadre made up means nothing to a reader. */
export const isGenerated = (key: Row[string]) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(String(key));

export const removeRecord = (kind: Kind, row: Row) =>
  mosip(
    'delete',
    [kind.path, ...kind.address.map((field) => encodeURIComponent(String(row[field])))].join('/'),
  );

export const nameOf = ({ title, key }: Kind, row: Row) =>
  String(row[title ?? ''] ?? key.map((field) => row[field]).join(' · '));
