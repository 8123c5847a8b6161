import type { AuthState, Files } from '../collections.js';
import { fail, invalid, required } from '../errors.js';
import { findPerson, type Id, ID_TYPES, readId, typeShownBy } from '../people/find.js';
import type { Person } from '../people/person.js';
import type { IdentitySchema } from '../people/schema.js';
import { presentVid } from '../people/vid-routes.js';

const MALFORMED = {
  UIN: ['MLC-002', 'The UIN must be ten digits, the last a check digit.', 'Try again with the right UIN.'],
  VID: [
    'MLC-004',
    'The VID must be sixteen digits, the last a check digit.',
    'Try again with the right VID.',
  ],
  HANDLE: [
    'MLC-009',
    "individualId must be a handle that ends in its type's suffix, and fits that type's pattern.",
  ],
  USERID: ['MLC-017', 'The user id is not a user name.'],
} as const;

/** Without a type, the id's shape decides. */
export function readIndividualId(
  schema: IdentitySchema,
  given: string | null | undefined,
  written: string | null | undefined,
  allowed: readonly string[],
): Id {
  const text = required(given, 'individualId').trim();
  const type = written?.trim()
    ? (ID_TYPES.find((each) => each === written.trim().toUpperCase()) ??
      invalid('individualIdType', `must be one of ${allowed.join(', ')}`))
    : (typeShownBy(text) ?? invalid('individualId', 'is neither a UIN, a VID nor a handle'));
  if (!allowed.includes(type)) fail('MLC-015', `A ${type} cannot be used here. Use ${allowed.join(' or ')}.`);
  const [code, message, action] = MALFORMED[type];
  return readId(schema, type, text) ?? fail(code, message, action);
}

export async function personBehind(files: Files, id: Id): Promise<Person> {
  return (await findPerson(files, id)) ?? fail('MLC-018', `No person has that ${id.type}.`);
}

export function requireActive({ status }: Person, { type }: Id): void {
  if (status === 'BLOCKED') fail('MLC-022', 'The person is blocked.');
  if (status === 'DEACTIVATED')
    fail(type === 'VID' ? 'MLC-010' : 'MLC-003', `The person with that ${type} is deactivated.`);
}

export function requireUsableVid({ vids }: Person, { value }: Id, state: AuthState | undefined): void {
  const vid = vids.find((own) => own.vid === value);
  const status = vid ? presentVid(vid, state).vidStatus : 'REVOKED';
  if (status !== 'ACTIVE')
    fail('MLC-023', `The VID is ${status.toLowerCase()}.`, 'Have a new VID made, and try again.', 'MLC-005');
}
