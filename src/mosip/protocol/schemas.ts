import { type Static, type TSchema, Type } from '@sinclair/typebox';

// These helpers cover the cases in which OpenAPI 3.0 differs from the JSON Schema that TypeBox generates.

export function nullable<Schema extends TSchema>(schema: Schema) {
  return Type.Unsafe<Static<Schema> | null>({ ...schema, nullable: true });
}

/** An optional field also accepts null, because Java clients send null for a field that they have not set. */
export function optional<Schema extends TSchema>(schema: Schema) {
  return Type.Optional(nullable(schema));
}

export function oneOf<const Choice extends string>(choices: readonly Choice[], options: object = {}) {
  return Type.Unsafe<Choice>({ type: 'string', enum: choices, ...options });
}
