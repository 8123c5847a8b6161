import { readFileSync } from 'node:fs';
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { messageOf, StartupError } from '../../../platform/index.js';
import { DEFAULT_SCHEMA } from './default-schema.js';
import { type Identity, isTexts } from './person.js';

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
  /** MOSIP's own way to give patterns. They hold for each language. */
  patterns: RegExp[];
  handle?: { suffix: string; pattern: RegExp };
}

/** Cadre keeps these apart from the schema's fields. */
const NOT_FIELDS = ['UIN', 'selectedHandles', 'password'];

const TYPES: Partial<Record<string, Field['type']>> = {
  string: 'string',
  number: 'number',
  integer: 'number',
  boolean: 'boolean',
};

/** What a person's record may hold. It reads MOSIP's identity schemas, and leaves out their documents and biometrics. */
export class IdentitySchema {
  readonly fields: ReadonlyMap<string, Field>;
  readonly #validate: ValidateFunction;

  constructor(readonly document: Document) {
    const fields = Object.entries(document.properties).flatMap(
      ([name, schema]) => fieldOf(name, schema) ?? [],
    );
    this.fields = new Map(fields.map((field) => [field.name, field]));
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

  /** The first field at fault, and why. */
  faultIn(identity: Identity): { field: string; fault: string; isMissing?: boolean } | undefined {
    if (!this.#validate(identity)) {
      const [{ keyword, instancePath, params, message = '' }] = this.#validate.errors as [ErrorObject];
      return keyword === 'required'
        ? { field: String(params.missingProperty), fault: 'is required', isMissing: true }
        : { field: instancePath.slice(1), fault: message };
    }
    for (const { name, patterns } of this.fields.values()) {
      const value = identity[name] ?? [];
      const texts = isTexts(value) ? value.map((text) => text.value) : [value].flat().map(String);
      const broken = patterns.find((pattern) => !texts.every((text) => pattern.test(text)));
      if (broken) return { field: name, fault: `must match pattern "${broken.source}"` };
    }
    return undefined;
  }

  /** A handle as it is stored, if its suffix is known and its type's pattern holds. */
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

/** As in Java, the whole text must match. JavaScript knows `\p{L}` only in a mode that is strict about other escapes. */
function patternOf(source: string, flags = ''): RegExp {
  return new RegExp(`^(?:${source})$`, source.includes('\\p{') ? `${flags}u` : flags);
}
