import { type Static, type TSchema, Type } from '@sinclair/typebox';

// What OpenAPI 3.0 writes differently from the JSON Schema that TypeBox makes.

export function nullable<Schema extends TSchema>(schema: Schema) {
  return Type.Unsafe<Static<Schema> | null>({ ...schema, nullable: true });
}

/** Java's clients send null for what they leave out. */
export function optional<Schema extends TSchema>(schema: Schema) {
  return Type.Optional(nullable(schema));
}

export function oneOf<const Choice extends string>(choices: readonly Choice[], options: object = {}) {
  return Type.Unsafe<Choice>({ type: 'string', enum: choices, ...options });
}
