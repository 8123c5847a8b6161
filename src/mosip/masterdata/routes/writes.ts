import { Type } from '@sinclair/typebox';
import { create } from '../edits/create.js';
import { remove } from '../edits/remove.js';
import { readField } from '../edits/requests.js';
import { type Edit, existing } from '../edits/save.js';
import { setActive, update } from '../edits/update.js';
import type { Kind } from '../model/declaration.js';
import { invalid, missing, named } from '../model/errors.js';
import { hasLanguage } from '../model/kind.js';
import { folded, keyOf, type MasterRecord, type Row, stampedRowOf } from '../model/record.js';
import type { Draft } from '../store/draft.js';
import { change } from './declare.js';
import { fieldsSchema, requestSchema, stampedSchema, TEXT } from './schemas.js';

/** MOSIP deletes and activates a blocklisted word in all its languages. */
export const addressOf = ({ key }: Kind) => key.filter((field) => field !== 'langCode');

export const pathOf = (fields: readonly string[]) => fields.map((field) => `{${field}}`).join('/');

/** What a create or an update answers with. */
export function written(kind: Kind) {
  const fields = [...kind.key, 'isActive'];
  const language = hasLanguage(kind) || kind.isMapping;
  return {
    schema: kind.answersWhole
      ? stampedSchema(kind)
      : fieldsSchema(kind, fields, language ? { langCode: TEXT } : {}),
    present(record: MasterRecord, request: Row, { languages }: Draft): Row {
      const langCode = hasLanguage(kind) ? folded(request.langCode) : languages[0];
      const row = stampedRowOf(kind, record, langCode);
      if (kind.answersWhole) return row;
      return {
        ...Object.fromEntries(fields.map((field) => [field, row[field]])),
        ...(language && { langCode }),
      };
    },
  };
}

/** The key fields that a path or a query gives, as they are stored. */
export function readAddress(kind: Kind, fields: readonly string[], given: Row): Row {
  const entries = Object.entries(kind.fields).filter(([name]) => fields.includes(name));
  return Object.fromEntries(
    entries.map(([name, field]) => {
      const value = readField(name, field, given[name] ?? null);
      if (value === null) throw invalid(name, 'is required.');
      return [name, value];
    }),
  );
}

export async function addressed({ draft }: Edit, kind: Kind, given: Row): Promise<MasterRecord[]> {
  const [first] = kind.key;
  const row = readAddress(kind, addressOf(kind), given);
  const key = keyOf(kind, row);
  const found =
    key === undefined
      ? await draft.having(kind, first, row[first])
      : [(await existing(draft, kind, row)) ?? []].flat();
  if (found.length === 0) throw missing(kind, key ?? row[first]);
  return found;
}

/** Create, update, activate and delete, as every kind has them. */
export function writeRoutes(kind: Kind, path: string) {
  const address = addressOf(kind);
  const reply = written(kind);
  const [only] = address.length === 1 ? address : [];
  // Newer clients name any record by `code` or `id`.
  const queried = only ? [only, 'code', 'id'] : address;
  const removal = (at: string, summary: string) =>
    change(kind, {
      endpoint: at,
      summary,
      response: fieldsSchema(kind, address),
      async handle({ params }, edit) {
        for (const record of await addressed(edit, kind, params)) await remove(edit, kind, record);
        return readAddress(kind, address, params);
      },
    });

  return [
    change(kind, {
      endpoint: `POST ${path}`,
      summary: hasLanguage(kind) ? 'Create one, in one language' : 'Create one',
      request: requestSchema(kind, 'create'),
      response: reply.schema,
      handle: async ({ request }, edit) =>
        reply.present(await create(edit, kind, request), request, edit.draft),
    }),
    change(kind, {
      endpoint: `PUT ${path}`,
      summary: hasLanguage(kind) ? 'Update one, in one language' : 'Update one',
      request: requestSchema(kind, 'update'),
      response: reply.schema,
      handle: async ({ request }, edit) =>
        reply.present(await update(edit, kind, request), request, edit.draft),
    }),
    change(kind, {
      endpoint: `PATCH ${path}`,
      summary: 'Activate or deactivate one',
      query: Type.Object({
        isActive: Type.Boolean(),
        ...Object.fromEntries(queried.map((name) => [name, Type.Optional(TEXT)])),
      }),
      response: Type.Object({ status: TEXT }),
      async handle({ query: { isActive, ...query } }, edit) {
        const given = query as Row;
        const records = await addressed(
          edit,
          kind,
          only ? { [only]: given[only] ?? given.code ?? given.id } : given,
        );
        const due = records.filter((record) => record.isActive !== isActive);
        for (const record of due.length > 0 ? due : records) await setActive(edit, kind, record, isActive);
        return { status: `The ${named(kind, records[0]?.key)} is now ${isActive ? 'active' : 'inactive'}.` };
      },
    }),
    removal(`DELETE ${path}/${pathOf(address)}`, 'Delete one'),
    ...(kind.decommissions ? [removal(`PUT ${path}/decommission/{id}`, 'Decommission one')] : []),
  ];
}
