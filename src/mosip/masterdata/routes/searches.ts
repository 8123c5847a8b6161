import { Type } from '@sinclair/typebox';
import { nullable, PAGE_QUERY } from '../../protocol/index.js';
import type { Kind } from '../model/declaration.js';
import { masterDataError } from '../model/errors.js';
import { isTranslated } from '../model/kind.js';
import {
  foldCase,
  inKeyOrder,
  nearestLanguage,
  type Row,
  rowOf,
  rowsOf,
  stampedRowOf,
} from '../model/record.js';
import { INSPECT } from '../permissions.js';
import { translationGroupOf } from '../rules/languages.js';
import type { Filter, Search } from '../store/repository.js';
import { type ReadContext, readRoute } from './declare.js';
import { Page, pageSchema, rangeSchema } from './paging.js';
import { listSchema, stampedSchema, TEXT } from './schemas.js';
import {
  fieldNamed,
  MAX_FILTERS,
  OPTIONAL_TEXT,
  readFilter,
  readSort,
  requestedLanguage,
  SEARCH_REQUEST,
} from './search-request.js';

export const SORTED_PAGE_QUERY = Type.Object({
  ...PAGE_QUERY,
  sortBy: Type.Optional(Type.String({ description: 'Default: createdDateTime.' })),
  orderBy: Type.Optional(Type.String({ description: 'asc or desc. Default: desc.' })),
});

const VALUES_REQUEST = Type.Object(
  {
    filters: Type.Array(
      Type.Object({ columnName: OPTIONAL_TEXT, type: OPTIONAL_TEXT, text: OPTIONAL_TEXT }),
      {
        maxItems: MAX_FILTERS,
        description: '`type` is unique or all.',
      },
    ),
    languageCode: OPTIONAL_TEXT,
  },
  { title: 'FilterValues' },
);

/** Searches within the caller's zones. The result includes inactive rows. */
async function search(
  { records, scope }: ReadContext,
  kind: Kind,
  filters: Filter[],
  sorts: Search['sorts'],
  { from, to }: Page,
) {
  const { total, page } = await records.search(kind, {
    filters: [...(await scope.filtersFor(kind)), ...filters],
    sorts,
    from,
    to,
  });
  return [rowsOf(kind, page, undefined, stampedRowOf), total] as const;
}

export async function sortedPage(
  context: ReadContext,
  kind: Kind,
  { pageNumber, pageSize, sortBy = 'createdDateTime', orderBy = 'desc' }: typeof SORTED_PAGE_QUERY.static,
  filters: Filter[] = [],
) {
  const page = new Page(pageNumber, pageSize);
  return { page, found: await search(context, kind, filters, [readSort(kind, sortBy, orderBy)], page) };
}

/** Builds the list and search routes that every kind has for administrators. */
export function searchRoutes(kind: Kind, path: string) {
  const routes = [
    readRoute(kind, {
      endpoint: `GET ${path}/all`,
      summary: 'Page through all records, including inactive ones',
      permission: INSPECT,
      query: SORTED_PAGE_QUERY,
      response: pageSchema(stampedSchema(kind)),
      async handle({ query }, context) {
        const { page, found } = await sortedPage(context, kind, query);
        return page.numbered(...found);
      },
    }),
    readRoute(kind, {
      endpoint: `POST ${path}/search`,
      summary: 'Filter, sort and page',
      permission: INSPECT,
      request: SEARCH_REQUEST,
      response: rangeSchema(stampedSchema(kind)),
      async handle({ request: { filters, sort, pagination, languageCode } }, context) {
        const page = new Page(pagination?.pageStart ?? undefined, pagination?.pageFetch ?? undefined);
        const langCode = requestedLanguage(kind, languageCode);
        const conditions = (filters ?? []).map((filter) => readFilter(kind, filter));
        if (langCode) conditions.unshift({ field: 'langCode', operator: 'in', values: [langCode] });
        const sorts = (sort ?? []).map(({ sortField, sortType }) => readSort(kind, sortField, sortType));
        return page.ranged(...(await search(context, kind, conditions, sorts, page)));
      },
    }),
    readRoute(kind, {
      endpoint: `POST ${path}/filtervalues`,
      summary: 'List the values that fields have',
      permission: INSPECT,
      request: VALUES_REQUEST,
      response: listSchema('filters', Type.Object({ fieldID: TEXT, fieldValue: TEXT, fieldCode: TEXT })),
      async handle({ request: { filters, languageCode } }, { records, scope }) {
        const langCode = requestedLanguage(kind, languageCode);
        const visible = await scope.filter(kind, await records.all(kind, langCode));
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
  if (!/^(unique|all|)$/i.test(type ?? '')) throw masterDataError('312', 'type: must be unique or all.');
  const seen = new Set<string>();
  return rows.flatMap((row) => {
    const fieldValue = String(row[fieldID] ?? '');
    if (fieldValue === '' || seen.has(fieldValue) || !foldCase(fieldValue).includes(foldCase(text ?? '')))
      return [];
    if (foldCase(type) !== 'all') seen.add(fieldValue);
    return { fieldID, fieldValue, fieldCode: String(row[kind.key[0]]) };
  });
}

function untranslatedRoute(kind: Kind, path: string) {
  return readRoute(kind, {
    endpoint: `GET ${path}/missingids/{langCode}`,
    summary: 'List the records that lack a language',
    permission: INSPECT,
    query: Type.Object({ fieldName: Type.Optional(TEXT) }),
    response: Type.Array(Type.Object({ id: TEXT, fieldValue: nullable(TEXT), langCode: TEXT })),
    async handle({ params, query }, { records, scope, languages: [primary] }) {
      const [field] = fieldNamed(kind, query.fieldName ?? kind.title);
      const all = inKeyOrder(await scope.filter(kind, await records.all(kind)));
      const translated = new Set(
        all.flatMap((record) => (record.texts[params.langCode] ? translationGroupOf(kind, record) : [])),
      );
      return all
        .filter((record) => !translated.has(translationGroupOf(kind, record)))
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
