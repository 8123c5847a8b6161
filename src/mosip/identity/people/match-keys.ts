import { hash } from 'node:crypto';
import { nameKey } from '../../../access/index.js';
import { wordsOf } from '../demographics/normalise.js';
import { isLocalised, type LocalisedText, readDate } from './person.js';
import type { IdentitySchema } from './schema.js';

/** The values by which a person is recognised. */
export interface MatchKeys {
  /** For the user id, and for each field that could be a handle: `field:value`, normalised. */
  keys: string[];
  names: LocalisedText;
  born: string | undefined;
  /** Of the whole identity and the centre. It is all that there is to go by for a person without keys. */
  digest: string | undefined;
}

interface Subject {
  identity: Record<string, unknown>;
  userId?: string | null;
  centreId?: string | null;
}

/** A phone number is written with and without its country code and a leading zero. */
const PHONE_DIGITS = 10;

export const fieldOfKey = (key: string) => key.slice(0, key.indexOf(':'));

/** Contact details may be shared, by a family or an office. Any other key belongs to one person. */
export const isContactKey = (key: string) => ['phone', 'email'].includes(fieldOfKey(key));

export function matchKey(field: string, value: string): string {
  return `${field}:${field === 'phone' ? value.replace(/\D/g, '').slice(-PHONE_DIGITS) : nameKey(value)}`;
}

export function matchKeysOf(schema: IdentitySchema, { identity, userId, centreId }: Subject): MatchKeys {
  const values = [
    ...schema.handleFields.map((field) => [field, identity[field]] as const),
    ['userId', userId] as const,
  ];
  const keys = values.flatMap(([field, value]) =>
    typeof value === 'string' && value.trim() ? matchKey(field, value) : [],
  );
  const { fullName, dateOfBirth } = identity;
  const fields = () => Object.entries(identity).sort(([one], [other]) => (one < other ? -1 : 1));
  return {
    keys,
    names: isLocalised(fullName) ? fullName.filter(({ value }) => value) : [],
    born: typeof dateOfBirth === 'string' ? readDate(dateOfBirth) : undefined,
    digest:
      keys.length > 0 ? undefined : hash('sha256', JSON.stringify([fields(), centreId ?? null]), 'base64'),
  };
}

/** False only if their names or their dates of birth say that they are two people. */
export function mayBeOnePerson(one: MatchKeys, other: MatchKeys): boolean {
  if (one.born && other.born && one.born !== other.born) return false;
  const spellings = ({ names }: MatchKeys) =>
    names.map(({ value }) => wordsOf(value.replaceAll('.', ' ')).sort().join());
  const [own, others] = [spellings(one), spellings(other)];
  return own.length === 0 || others.length === 0 || own.some((name) => others.includes(name));
}
