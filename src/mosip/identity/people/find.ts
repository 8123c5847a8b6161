import { isUsername } from '../../../access/index.js';
import type { Collections } from '../collections.js';
import { DIGITS_OF, isNumberOf } from './numbers.js';
import type { Person } from './person.js';
import { refuse } from './record-error.js';
import type { IdentitySchema } from './schema.js';
import { aliasOf } from './store.js';

export const ID_TYPES = ['UIN', 'VID', 'HANDLE', 'USERID'] as const;

export type IdType = (typeof ID_TYPES)[number];

export interface Id {
  type: IdType;
  value: string;
}

/** Infers an id's type from its format. A user id has no distinctive format, so it is never inferred. */
export function inferIdType(text: string): IdType | undefined {
  if (/^\d+$/.test(text)) return (['UIN', 'VID'] as const).find((type) => DIGITS_OF[type] === text.length);
  return text.includes('@') ? 'HANDLE' : undefined;
}

/** Returns undefined when the text is not a valid id of that type. */
export function readId(schema: IdentitySchema, type: IdType, text: string): Id | undefined {
  if (type !== 'HANDLE')
    return (type === 'USERID' ? isUsername(text) : isNumberOf(type, text))
      ? { type, value: text }
      : undefined;
  const value = schema.readHandle(text);
  return value === undefined ? undefined : { type, value };
}

export async function findPerson(
  { people, aliases }: Collections,
  { type, value }: Id,
): Promise<Person | undefined> {
  const uin = type === 'UIN' ? value : (await aliases.get(aliasOf(type, value)))?.uin;
  return uin === undefined ? undefined : people.get(uin);
}

/**
 * Finds a person for a registrar, who may also give a user name, or a phone number or email address without its suffix.
 *
 * @param otherwise gives the UINs that the text may stand for, if it is no id of anybody
 */
export async function requirePerson(
  collections: Collections,
  schema: IdentitySchema,
  written: string,
  type?: IdType | null,
  otherwise?: () => Promise<string[]>,
) {
  const text = written.trim();
  const suffixes = [...schema.fields.values()].flatMap(({ handle }) => handle?.suffix ?? []);
  const ids = [
    ...(type ? [type] : ID_TYPES).map((each) => readId(schema, each, text)),
    ...((type ?? 'HANDLE') === 'HANDLE'
      ? suffixes.map((suffix) => readId(schema, 'HANDLE', text + suffix))
      : []),
  ];
  const found = new Map<string, Person>();
  for (const id of ids) {
    const person = id && (await findPerson(collections, id));
    if (person) found.set(person.uin, person);
  }
  if (found.size === 0 && !type && otherwise)
    for (const person of await collections.people.getAll((await otherwise()).slice(0, 2)))
      found.set(person.uin, person);
  const [person, other] = found.values();
  if (other) refuse('invalid', 'id', "matches more than one person. Give its idType, or a handle's suffix");
  return person ?? refuse('noRecord', 'id', 'matches no person');
}
