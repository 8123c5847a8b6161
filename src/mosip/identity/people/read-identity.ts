import { normaliseText, quoted, unique } from '../../../platform/index.js';
import { isSameLanguage, now } from '../../protocol/index.js';
import { type FieldValue, type Identity, isLocalised, type LocalisedText, readDate } from './person.js';
import { refuse } from './record-error.js';
import type { Field, IdentitySchema } from './schema.js';

const MAX_LENGTH = 1000;
const MAX_LANGUAGES = 30;

/** Merges a request's fields into a record's. Null or an empty string removes a field, or one of its languages. */
export function readIdentity(schema: IdentitySchema, given: Record<string, unknown>, before: Identity = {}) {
  const merged: Identity = { ...before };
  for (const [name, value] of Object.entries(given)) {
    if (name === 'UIN') continue;
    const field = schema.fields.get(name);
    if (name === 'selectedHandles') merged[name] = readSelection(value);
    else if (value === null && (field || Object.hasOwn(before, name))) merged[name] = undefined;
    else
      merged[name] = readValue(
        field ?? refuse('invalid', quoted(name), 'is not a field of the identity schema'),
        value,
        before[name],
      );
  }
  const identity = Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
  const found = schema.firstProblemIn(identity);
  if (found) refuse(found.isMissing ? 'missing' : 'invalid', found.field, found.problem);
  return { identity, handles: handlesOf(schema, identity) };
}

function handlesOf(schema: IdentitySchema, identity: Identity): string[] {
  return ((identity.selectedHandles ?? []) as string[]).map((name) => {
    const type =
      schema.fields.get(name)?.handle ??
      refuse('invalid', 'selectedHandles', `${quoted(name)} cannot be a handle`);
    const value =
      (identity[name] as string | undefined) ??
      refuse('missing', name, 'is required, since it is a selected handle');
    return (
      schema.readHandle(value + type.suffix) ??
      refuse('invalid', name, `as a handle, must match pattern "${type.pattern.source}"`)
    );
  });
}

function readSelection(value: unknown): string[] | undefined {
  if (value === null) return undefined;
  if (!Array.isArray(value) || !value.every((name) => typeof name === 'string'))
    refuse('invalid', 'selectedHandles', 'must be a list of field names');
  return value.length > 0 ? unique(value) : undefined;
}

function readValue(
  { name, type }: Field,
  value: unknown,
  before: FieldValue | undefined,
): FieldValue | undefined {
  if (type === 'multilingual') return readLocalised(name, value, isLocalised(before) ? before : []);
  // A value of the wrong type is rejected later, by the schema's validation.
  if (type !== 'string') return value as FieldValue;
  const text = readText(name, value);
  if (!text || name !== 'dateOfBirth') return text || undefined;
  const day = readDate(text) ?? refuse('invalid', name, 'must be a date like 1990/11/25');
  return day.replaceAll('/', '-') <= now() ? day : refuse('invalid', name, 'is in the future');
}

function readLocalised(name: string, value: unknown, before: LocalisedText): LocalisedText | undefined {
  if (!Array.isArray(value) || value.length > MAX_LANGUAGES)
    refuse('invalid', name, `must be a list of up to ${MAX_LANGUAGES} {language, value}`);
  const texts = [...before];
  const seen: string[] = [];
  for (const item of value as ({ language?: unknown; value?: unknown } | null)[]) {
    const language = typeof item?.language === 'string' ? item.language.trim().toLowerCase() : '';
    if (!/^[a-z]{3}$/.test(language))
      refuse('invalid', name, 'needs a three-letter language, such as eng, for each value');
    if (seen.some((other) => isSameLanguage(other, language)))
      refuse('invalid', name, `has ${language} twice`);
    seen.push(language);
    const index = texts.findIndex((text) => isSameLanguage(text.language, language));
    texts[index < 0 ? texts.length : index] = {
      language,
      value: item?.value === null ? '' : readText(name, item?.value),
    };
  }
  const kept = texts.filter((text) => text.value);
  if (kept.length > MAX_LANGUAGES) refuse('invalid', name, `may have up to ${MAX_LANGUAGES} languages`);
  return kept.length > 0 ? kept : undefined;
}

function readText(name: string, value: unknown): string {
  if (typeof value !== 'string') refuse('invalid', name, 'must be text');
  return value.length <= MAX_LENGTH
    ? normaliseText(value)
    : refuse('invalid', name, `is longer than ${MAX_LENGTH} characters`);
}
