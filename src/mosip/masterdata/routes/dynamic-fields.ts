import { type Static, Type } from '@sinclair/typebox';
import { groupBy } from '../../../platform/index.js';
import { nullable, optional, PAGE_QUERY } from '../../protocol/index.js';
import { create } from '../edits/create.js';
import { update } from '../edits/update.js';
import { dynamicField } from '../kinds/lists.js';
import { notFound } from '../model/errors.js';
import { foldCase, type Row } from '../model/record.js';
import { readRoute, writeRoute } from './declare.js';
import { lookUp } from './look-ups.js';
import { Page, pageSchema } from './paging.js';
import { requestSchema, stampedSchema, TEXT } from './schemas.js';
import { writeResponse } from './writes.js';

// Each value of a dynamic field is stored as a record. The read routes group the values by field.

const CHOICE = Type.Object({ code: TEXT, value: TEXT });

const choicesIn = (rows: Row[]) =>
  rows
    .map(({ code, value }) => ({ code: String(code), value: String(value) }))
    .sort((one, other) => one.code.localeCompare(other.code, 'en', { numeric: true }));

const firstGiven = (rows: Row[], field: string) =>
  rows.find((row) => row[field])?.[field]?.toString() ?? null;

function saveValueRoute(method: 'POST' | 'PUT') {
  const mode = method === 'POST' ? 'create' : 'update';
  const write = method === 'POST' ? create : update;
  return writeRoute(dynamicField, {
    endpoint: `${method} /dynamicfields`,
    summary: `${method === 'POST' ? 'Create' : 'Update'} a value in one language. Its code and value may be sent as fieldVal`,
    query: Type.Object({ id: Type.Optional(TEXT) }),
    request: requestSchema(dynamicField, mode, { fieldVal: optional(CHOICE) }, [
      'id',
      'code',
      'value',
      'isActive',
    ]),
    response: stampedSchema<object>(dynamicField, { fieldVal: CHOICE }),
    async handle({ request, query }, edit) {
      const { code = request.code, value = request.value } =
        (request as { fieldVal?: Static<typeof CHOICE> | null }).fieldVal ?? {};
      const id = query.id ?? request.id;
      const isActive = request.isActive ?? (await edit.draft.find(dynamicField, id))?.isActive ?? true;
      const record = await write(edit, dynamicField, { ...request, id, code, value, isActive });
      const row = writeResponse(dynamicField).present(record, request, edit.draft);
      return { ...row, fieldVal: choicesIn([row])[0] };
    },
  });
}

export const DYNAMIC_FIELD_ROUTES = [
  readRoute(dynamicField, {
    endpoint: 'GET /dynamicfields',
    summary: 'Page through the fields, each in one language with all its values',
    query: Type.Object({ ...PAGE_QUERY, langCode: Type.Optional(TEXT) }),
    response: pageSchema(
      Type.Object({
        id: TEXT,
        name: TEXT,
        langCode: TEXT,
        dataType: nullable(TEXT),
        description: nullable(TEXT),
        fieldVal: Type.Array(CHOICE),
        isActive: Type.Boolean(),
      }),
    ),
    async handle({ query }, context) {
      const rows = await lookUp(context, dynamicField, {
        langCode: query.langCode && foldCase(query.langCode),
      });
      const groups = [...groupBy(rows, ({ name, langCode }) => JSON.stringify([name, langCode]))];
      const fields = groups
        .sort(([one], [other]) => (one < other ? -1 : 1))
        .map(([, own]) => ({
          id: String(own[0]?.id),
          name: String(own[0]?.name),
          langCode: String(own[0]?.langCode),
          dataType: firstGiven(own, 'dataType'),
          description: firstGiven(own, 'description'),
          fieldVal: choicesIn(own),
          isActive: true,
        }));
      return new Page(query.pageNumber, query.pageSize).slice(fields);
    },
  }),
  readRoute(dynamicField, {
    endpoint: 'GET /dynamicfields/{name}/{langCode}',
    summary: 'Get a field, with its values when withValue is true',
    query: Type.Object({ withValue: Type.Optional(Type.Boolean()) }),
    response: Type.Object({ name: TEXT, description: nullable(TEXT), values: nullable(Type.Array(CHOICE)) }),
    async handle({ params, query }, context) {
      const rows = await lookUp(context, dynamicField, params);
      if (rows.length === 0) throw notFound(dynamicField, params.name, params.langCode);
      return {
        name: params.name,
        description: firstGiven(rows, 'description'),
        values: query.withValue ? choicesIn(rows) : null,
      };
    },
  }),
  saveValueRoute('POST'),
  saveValueRoute('PUT'),
];
