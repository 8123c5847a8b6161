import { Type } from '@sinclair/typebox';
import { create } from '../edits/create.js';
import { remove } from '../edits/remove.js';
import { setActive, update } from '../edits/update.js';
import type { Kind } from '../model/declaration.js';
import { hasLanguage } from '../model/kind.js';
import { foldCase, type MasterRecord, type Row, stampedRowOf } from '../model/record.js';
import type { Draft } from '../store/draft.js';
import { addressOf, findByAddress, pathOf, readAddress } from './address.js';
import { writeRoute } from './declare.js';
import { fieldsSchema, requestSchema, stampedSchema, TEXT } from './schemas.js';

/** Returns the schema and the mapper of the response to a create or an update. */
export function writeResponse(kind: Kind) {
  const fields = [...kind.key, 'isActive'];
  const language = hasLanguage(kind) || kind.isMapping;
  return {
    schema: kind.returnsWholeRecord
      ? stampedSchema(kind)
      : fieldsSchema(kind, fields, language ? { langCode: TEXT } : {}),
    present(record: MasterRecord, request: Row, { languages }: Draft): Row {
      const langCode = hasLanguage(kind) ? foldCase(request.langCode) : languages[0];
      const row = stampedRowOf(kind, record, langCode);
      if (kind.returnsWholeRecord) return row;
      return {
        ...Object.fromEntries(fields.map((field) => [field, row[field]])),
        ...(language && { langCode }),
      };
    },
  };
}

/** Builds the create, update, activate and delete routes that every kind has. */
export function writeRoutes(kind: Kind, path: string) {
  const address = addressOf(kind);
  const response = writeResponse(kind);
  const [onlyField] = address.length === 1 ? address : [];
  // Newer clients identify a record of any kind by `code` or `id`.
  const queryFields = onlyField ? [onlyField, 'code', 'id'] : address;
  const deleteRoute = (endpoint: string, summary: string) =>
    writeRoute(kind, {
      endpoint,
      summary,
      response: fieldsSchema(kind, address),
      async handle({ params }, edit) {
        for (const record of await findByAddress(edit, kind, params)) await remove(edit, kind, record);
        return readAddress(kind, address, params);
      },
    });

  return [
    writeRoute(kind, {
      endpoint: `POST ${path}`,
      summary: hasLanguage(kind) ? 'Create a record in one language' : 'Create a record',
      request: requestSchema(kind, 'create'),
      response: response.schema,
      handle: async ({ request }, edit) =>
        response.present(await create(edit, kind, request), request, edit.draft),
    }),
    writeRoute(kind, {
      endpoint: `PUT ${path}`,
      summary: hasLanguage(kind) ? 'Update a record in one language' : 'Update a record',
      request: requestSchema(kind, 'update'),
      response: response.schema,
      handle: async ({ request }, edit) =>
        response.present(await update(edit, kind, request), request, edit.draft),
    }),
    writeRoute(kind, {
      endpoint: `PATCH ${path}`,
      summary: 'Activate or deactivate a record',
      query: Type.Object({
        isActive: Type.Boolean(),
        ...Object.fromEntries(queryFields.map((name) => [name, Type.Optional(TEXT)])),
      }),
      response: Type.Object({ status: TEXT }),
      async handle({ query: { isActive, ...query } }, edit) {
        const given = query as Row;
        const records = await findByAddress(
          edit,
          kind,
          onlyField ? { [onlyField]: given[onlyField] ?? given.code ?? given.id } : given,
        );
        const toChange = records.filter((record) => record.isActive !== isActive);
        for (const record of toChange.length > 0 ? toChange : records)
          await setActive(edit, kind, record, isActive);
        return { status: `Status updated successfully for ${kind.statusSubject ?? kind.noun}` };
      },
    }),
    deleteRoute(`DELETE ${path}/${pathOf(address)}`, 'Delete a record'),
    ...(kind.decommissions ? [deleteRoute(`PUT ${path}/decommission/{id}`, 'Decommission a record')] : []),
  ];
}
