import { readFileSync } from 'node:fs';
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { messageOf, StartupError } from '../../../platform/index.js';
import { DEFAULT_SCHEMA } from './default-schema.js';
import { type Identity, isLocalised } from './person.js';

interface FieldSchema {
  $ref?: string;
  type?: string;
  handle?: boolean;
  handleSuffix?: string;
  handlePattern?: string;
  validators?: { validator: string }[];
}

interface Document {
  required?: string[];
  properties: Record<string, FieldSchema>;
}

export interface Field {
  name: string;
  type: 'multilingual' | 'string' | 'number' | 'boolean';
  /** The patterns of MOSIP's `validators`. The text in every language must match them. */
  patterns: RegExp[];
  handle?: { suffix: string; pattern: RegExp };
}

/** Cadre handles these itself, so they are not treated as fields even when a schema lists them. */
const NOT_FIELDS = ['UIN', 'selectedHandles', 'password'];

const TYPES: Partial<Record<string, Field['type']>> = {
  string: 'string',
  number: 'number',
  integer: 'number',
  boolean: 'boolean',
};

/**
 * Defines the fields of a person's record. It reads MOSIP's identity schemas, and ignores their documents and
 * biometrics.
 */
export class IdentitySchema {
  readonly fields: ReadonlyMap<string, Field>;
  /** The fields that a person may select as handles. */
  readonly handleFields: readonly string[];
  readonly #validate: ValidateFunction;

  constructor(readonly document: Document) {
    const fields = Object.entries(document.properties).flatMap(
      ([name, schema]) => fieldOf(name, schema) ?? [],
    );
    this.fields = new Map(fields.map((field) => [field.name, field]));
    this.handleFields = fields.flatMap(({ name, handle }) => (handle ? name : []));
    const suffixes = fields.flatMap(({ handle }) => handle?.suffix ?? []);
    if (new Set(suffixes).size < suffixes.length) throw new Error('two handles have the same suffix');
    this.#validate = new Ajv({ strict: false, validateFormats: false }).compile({
      required: document.required?.filter((name) => this.fields.has(name)),
      properties: Object.fromEntries(
        fields.map(({ name, type }) => [name, type === 'multilingual' || document.properties[name]]),
      ),
    });
  }

  static load(file: string | undefined): IdentitySchema {
    if (file === undefined) return new IdentitySchema(DEFAULT_SCHEMA);
    try {
      const whole = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as Partial<Document>;
      const document = (whole.properties?.identity ?? whole) as Partial<Document>;
      if (!document.properties) throw new Error('it has no properties');
      return new IdentitySchema({ required: document.required, properties: document.properties });
    } catch (error) {
      throw new StartupError(`CADRE_IDENTITY_SCHEMA cannot be used: ${messageOf(error)}.`);
    }
  }

  /** Returns the first invalid field, with the reason. */
  firstProblemIn(identity: Identity): { field: string; problem: string; isMissing?: boolean } | undefined {
    if (!this.#validate(identity)) {
      const [{ keyword, instancePath, params, message = '' }] = this.#validate.errors as [ErrorObject];
      return keyword === 'required'
        ? { field: String(params.missingProperty), problem: 'is required', isMissing: true }
        : { field: instancePath.slice(1), problem: message };
    }
    for (const { name, patterns } of this.fields.values()) {
      const value = identity[name] ?? [];
      const texts = isLocalised(value) ? value.map((text) => text.value) : [value].flat().map(String);
      const broken = patterns.find((pattern) => !texts.every((text) => pattern.test(text)));
      if (broken) return { field: name, problem: `must match pattern "${broken.source}"` };
    }
    return undefined;
  }

  /**
   * Returns a handle in its stored form, or undefined unless its suffix is known and it matches that type's pattern.
   */
  readHandle(text: string): string | undefined {
    const handle = text.trim().normalize('NFKC').toLowerCase();
    const suffix = handle.slice(handle.lastIndexOf('@'));
    const fits = ({ handle: type }: Field) => type?.suffix === suffix && type.pattern.test(handle);
    return handle.length <= 300 && [...this.fields.values()].some(fits) ? handle : undefined;
  }
}

function fieldOf(
  name: string,
  { $ref, type: declared = '', validators = [], ...schema }: FieldSchema,
): Field | undefined {
  const type = $ref?.endsWith('/simpleType') ? 'multilingual' : TYPES[declared];
  if (!type || NOT_FIELDS.includes(name)) return undefined;
  const field = { name, type, patterns: validators.map(({ validator }) => patternOf(validator)) };
  if (!schema.handle) return field;
  const suffix = (schema.handleSuffix ?? `@${name}`).toLowerCase();
  if (type !== 'string' || !/^@[^@]+$/.test(suffix))
    throw new Error(`the handle ${name} must be a string, with a suffix like @phone`);
  return { ...field, handle: { suffix, pattern: patternOf(schema.handlePattern ?? '.+@.+', 'i') } };
}

/**
 * Anchors the pattern, because in Java the whole text must match. The `u` flag is set only when `\p{…}` needs it, since
 * that flag also rejects escapes that Java allows.
 */
function patternOf(source: string, flags = ''): RegExp {
  return new RegExp(`^(?:${source})$`, source.includes('\\p{') ? `${flags}u` : flags);
}
