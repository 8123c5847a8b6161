import { type TProperties, type TSchema, Type } from '@sinclair/typebox';
import { nullable, oneOf } from '../../protocol/index.js';
import { isMandatory, type WriteMode } from '../edits/requests.js';
import type { Field, FieldType, Kind } from '../model/declaration.js';
import { linkOf, rowFields } from '../model/kind.js';
import { type Row, STAMP_FIELDS } from '../model/record.js';

export const TEXT = Type.String();
export const COUNT = Type.Integer();
export const STATUS = Type.Object({ status: TEXT, message: TEXT });
export const VALIDITY = Type.Object({ status: oneOf(['Valid', 'Invalid']) });

export const validity = (isValid: boolean) => ({
  status: isValid ? ('Valid' as const) : ('Invalid' as const),
});

const FORMS: Partial<Record<FieldType, string>> = {
  date: 'YYYY-MM-DD',
  time: 'HH:mm:ss',
  instant: 'An ISO 8601 time',
  degrees: 'Degrees, with at least four decimals',
};

/**
 * A length limit goes in the description, not in `maxLength`, because an imported value may be longer and a request may
 * send it back unchanged.
 */
function schemaOf(kind: Kind, name: string, { type, max, translated }: Field): TSchema {
  if (type === 'boolean') return Type.Boolean();
  if (type === 'integer') return Type.Integer({ minimum: 0, maximum: max ?? 2 ** 31 - 1 });
  const target = linkOf(kind, name)?.to;
  const form = target
    ? `The key of a record of ${target.paths[0]}`
    : (FORMS[type] ?? `At most ${String(max)} characters`);
  return Type.String({ description: `${form}${translated ? ', in the language of langCode' : ''}.` });
}

/** Builds an object schema from properties that are known only at run time, so its static type is just `Row`. */
function rowObject<Value = Row>(properties: TProperties, required: string[], title?: string) {
  return Type.Unsafe<Value>({ type: 'object', ...(title && { title }), required, properties });
}

export function requestSchema(kind: Kind, mode: WriteMode, more: TProperties = {}, replaced: string[] = []) {
  const fields = Object.entries(rowFields(kind)).filter(([, { computed }]) => !computed);
  const properties = Object.fromEntries(
    fields.map(([name, field]) => [name, nullable(schemaOf(kind, name, field))]),
  );
  const required = fields.flatMap(([name, field]) =>
    isMandatory(kind, name, field, mode) && field.column !== 'id' && !replaced.includes(name) ? name : [],
  );
  return rowObject({ ...properties, ...more }, required);
}

export function rowSchema<Value = Row>(kind: Kind, more: TProperties = {}, title?: string) {
  const fields = Object.entries(rowFields(kind)).map(([name, field]): [string, TSchema] => {
    const schema = schemaOf(kind, name, field);
    return [name, field.optional && name !== 'isActive' ? nullable(schema) : schema];
  });
  const properties = { ...Object.fromEntries(fields), ...more };
  return rowObject<Value>(
    properties,
    Object.keys(properties),
    title ?? (Object.keys(more).length > 0 ? undefined : kind.label),
  );
}

export function stampedSchema<Value = Row>(kind: Kind, more: TProperties = {}) {
  const stamps = Object.fromEntries(STAMP_FIELDS.map((name) => [name, nullable(TEXT)]));
  const title = Object.keys(more).length > 0 ? undefined : `Stamped${kind.label}`;
  return rowSchema<Value>(kind, { ...stamps, isDeleted: Type.Boolean(), ...more }, title);
}

export function fieldsSchema(kind: Kind, names: readonly string[], more: TProperties = {}) {
  const fields = Object.entries(rowFields(kind)).filter(([name]) => names.includes(name));
  const properties = {
    ...Object.fromEntries(fields.map(([name, field]) => [name, schemaOf(kind, name, field)])),
    ...more,
  };
  return rowObject(properties, Object.keys(properties));
}

/** Builds the schema of a response that holds one named list. */
export function listSchema<Name extends string, Item extends TSchema>(name: Name, item: Item) {
  return Type.Object({ [name]: Type.Array(item) } as Record<Name, ReturnType<typeof Type.Array<Item>>>);
}
