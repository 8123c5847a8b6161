import { Type } from '@sinclair/typebox';
import { nullable } from '../../protocol/index.js';
import type { Kind } from '../model/declaration.js';
import { refusal } from '../model/errors.js';
import { isTranslated } from '../model/kind.js';
import {
  folded,
  inKeyOrder,
  nearestLanguage,
  type Row,
  rowOf,
  rowsOf,
  stampedRowOf,
} from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { alikeIn } from '../rules/languages.js';
import type { Filter, Search } from '../store/repository.js';
import { question, type Reading } from './declare.js';
import { Page, PAGE_QUERY, pageSchema, rangeSchema } from './paging.js';
import { listed, stampedSchema, TEXT } from './schemas.js';
import {
  fieldNamed,
  languageAsked,
  MOST_FILTERS,
  readFilter,
  readSort,
  SEARCH_REQUEST,
  WORD,
} from './search-request.js';

export const SORTED_PAGE_QUERY = Type.Object({
  ...PAGE_QUERY,
  sortBy: Type.Optional(Type.String({ description: 'Unset: createdDateTime.' })),
  orderBy: Type.Optional(Type.String({ description: 'asc or desc. Unset: desc.' })),
});

const VALUES_REQUEST = Type.Object(
  {
    filters: Type.Array(Type.Object({ columnName: WORD, type: WORD, text: WORD }), {
      maxItems: MOST_FILTERS,
      description: '`type` is unique or all.',
    }),
    languageCode: WORD,
  },
  { title: 'FilterValues' },
);

/** Inactive rows too, within the caller's zones. */
async function search(
  { records, reach }: Reading,
  kind: Kind,
  filters: Filter[],
  sorts: Search['sorts'],
  { from, to }: Page,
) {
  const { total, page } = await records.search(kind, {
    filters: [...(await reach.filtersFor(kind)), ...filters],
    sorts,
    from,
    to,
  });
  return [rowsOf(kind, page, undefined, stampedRowOf), total] as const;
}

export async function sortedPage(
  reading: Reading,
  kind: Kind,
  { pageNumber, pageSize, sortBy = 'createdDateTime', orderBy = 'desc' }: typeof SORTED_PAGE_QUERY.static,
  filters: Filter[] = [],
) {
  const page = new Page(pageNumber, pageSize);
  return { page, found: await search(reading, kind, filters, [readSort(kind, sortBy, orderBy)], page) };
}

/** The administrators' lists, as every kind has them. */
export function searchRoutes(kind: Kind, path: string) {
  const routes = [
    question(kind, {
      endpoint: `GET ${path}/all`,
      summary: 'Page through all, inactive ones too',
      permission: INSPECT,
      query: SORTED_PAGE_QUERY,
      response: pageSchema(stampedSchema(kind)),
      async handle({ query }, reading) {
        const { page, found } = await sortedPage(reading, kind, query);
        return page.numbered(...found);
      },
    }),
    question(kind, {
      endpoint: `POST ${path}/search`,
      summary: 'Filter, sort and page',
      permission: INSPECT,
      request: SEARCH_REQUEST,
      response: rangeSchema(stampedSchema(kind)),
      async handle({ request: { filters, sort, pagination, languageCode } }, reading) {
        const page = new Page(pagination?.pageStart ?? undefined, pagination?.pageFetch ?? undefined);
        const langCode = languageAsked(kind, languageCode);
        const conditions = (filters ?? []).map((filter) => readFilter(kind, filter));
        if (langCode) conditions.unshift({ field: 'langCode', test: 'in', values: [langCode] });
        const sorts = (sort ?? []).map(({ sortField, sortType }) => readSort(kind, sortField, sortType));
        return page.ranged(...(await search(reading, kind, conditions, sorts, page)));
      },
    }),
    question(kind, {
      endpoint: `POST ${path}/filtervalues`,
      summary: 'List the values that fields have',
      permission: INSPECT,
      request: VALUES_REQUEST,
      response: listed('filters', Type.Object({ fieldID: TEXT, fieldValue: TEXT, fieldCode: TEXT })),
      async handle({ request: { filters, languageCode } }, { records, reach }) {
        const langCode = languageAsked(kind, languageCode);
        const visible = await reach.keep(kind, await records.all(kind, langCode));
        const rows = rowsOf(kind, inKeyOrder(visible), langCode, stampedRowOf);
        return { filters: filters.flatMap((filter) => valuesIn(kind, rows, filter)) };
      },
    }),
  ];
  return isTranslated(kind) ? [...routes, untranslatedRoute(kind, path)] : routes;
}

function valuesIn(
  kind: Kind,
  rows: Row[],
  { columnName, type, text }: (typeof VALUES_REQUEST.static.filters)[number],
) {
  const [fieldID] = fieldNamed(kind, columnName);
  if (!/^(unique|all|)$/i.test(type ?? '')) throw refusal('312', 'type: must be unique or all.');
  const seen = new Set<string>();
  return rows.flatMap((row) => {
    const fieldValue = String(row[fieldID] ?? '');
    if (fieldValue === '' || seen.has(fieldValue) || !folded(fieldValue).includes(folded(text ?? '')))
      return [];
    if (folded(type) !== 'all') seen.add(fieldValue);
    return { fieldID, fieldValue, fieldCode: String(row[kind.key[0]]) };
  });
}

function untranslatedRoute(kind: Kind, path: string) {
  return question(kind, {
    endpoint: `GET ${path}/missingids/{langCode}`,
    summary: 'List those that lack a language',
    permission: INSPECT,
    query: Type.Object({ fieldName: Type.Optional(TEXT) }),
    response: Type.Array(Type.Object({ id: TEXT, fieldValue: nullable(TEXT), langCode: TEXT })),
    async handle({ params, query }, { records, reach, languages: [primary] }) {
      const [field] = fieldNamed(kind, query.fieldName ?? kind.title);
      const all = inKeyOrder(await reach.keep(kind, await records.all(kind)));
      const translated = new Set(
        all.flatMap((record) => (record.texts[params.langCode] ? alikeIn(kind, record) : [])),
      );
      return all
        .filter((record) => !translated.has(alikeIn(kind, record)))
        .map((record) => {
          const langCode = nearestLanguage(record, primary, primary) ?? primary;
          return {
            id: record.key,
            fieldValue: rowOf(kind, record, langCode)[field]?.toString() ?? null,
            langCode,
          };
        });
    },
  });
}
