import { type Static, Type } from '@sinclair/typebox';
import { groupBy } from '../../../platform/index.js';
import { nullable, optional } from '../../protocol/index.js';
import { create } from '../edits/create.js';
import { update } from '../edits/update.js';
import { dynamicField } from '../kinds/lists.js';
import { missing } from '../model/errors.js';
import { folded, type Row } from '../model/record.js';
import { change, question } from './declare.js';
import { lookUp } from './look-ups.js';
import { Page, PAGE_QUERY, pageSchema } from './paging.js';
import { requestSchema, stampedSchema, TEXT } from './schemas.js';
import { written } from './writes.js';

// Each value of a field is a record. Readers get a field with all its values.

const CHOICE = Type.Object({ code: TEXT, value: TEXT });

const choicesIn = (rows: Row[]) =>
  rows
    .map(({ code, value }) => ({ code: String(code), value: String(value) }))
    .sort((one, other) => one.code.localeCompare(other.code, 'en', { numeric: true }));

const firstGiven = (rows: Row[], field: string) =>
  rows.find((row) => row[field])?.[field]?.toString() ?? null;

function writeRoute(method: 'POST' | 'PUT') {
  const [writing, write] = method === 'POST' ? (['create', create] as const) : (['update', update] as const);
  return change(dynamicField, {
    endpoint: `${method} /dynamicfields`,
    summary: `${method === 'POST' ? 'Create' : 'Update'} one, in one language. Its code and value may come as fieldVal`,
    query: Type.Object({ id: Type.Optional(TEXT) }),
    request: requestSchema(dynamicField, writing, { fieldVal: optional(CHOICE) }, [
      'id',
      'code',
      'value',
      'isActive',
    ]),
    response: stampedSchema(dynamicField),
    async handle({ request, query }, edit) {
      const { code = request.code, value = request.value } =
        (request as { fieldVal?: Static<typeof CHOICE> | null }).fieldVal ?? {};
      const id = query.id ?? request.id;
      const isActive = request.isActive ?? (await edit.draft.find(dynamicField, id))?.isActive ?? true;
      const record = await write(edit, dynamicField, { ...request, id, code, value, isActive });
      return written(dynamicField).present(record, request, edit.draft);
    },
  });
}

export const DYNAMIC_FIELD_ROUTES = [
  question(dynamicField, {
    endpoint: 'GET /dynamicfields',
    summary: 'A page of fields, each in one language with all its values',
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
    async handle({ query }, reading) {
      const rows = await lookUp(reading, dynamicField, {
        langCode: query.langCode && folded(query.langCode),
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
      return new Page(query.pageNumber, query.pageSize).cutFrom(fields);
    },
  }),
  question(dynamicField, {
    endpoint: 'GET /dynamicfields/{name}/{langCode}',
    summary: 'One field, with its values when withValue is true',
    query: Type.Object({ withValue: Type.Optional(Type.Boolean()) }),
    response: Type.Object({ name: TEXT, description: nullable(TEXT), values: nullable(Type.Array(CHOICE)) }),
    async handle({ params, query }, reading) {
      const rows = await lookUp(reading, dynamicField, params);
      if (rows.length === 0) throw missing(dynamicField, params.name, params.langCode);
      return {
        name: params.name,
        description: firstGiven(rows, 'description'),
        values: query.withValue ? choicesIn(rows) : null,
      };
    },
  }),
  writeRoute('POST'),
  writeRoute('PUT'),
];
