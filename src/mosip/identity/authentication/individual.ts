import type { AuthState, Collections } from '../collections.js';
import { fail, invalid, required } from '../errors.js';
import { findPerson, type Id, ID_TYPES, inferIdType, readId } from '../people/find.js';
import type { Person } from '../people/person.js';
import type { IdentitySchema } from '../people/schema.js';
import { presentVid } from '../people/vid.js';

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

/** Parses `individualId`. When no type is given, it is inferred from the id's format. */
export function readIndividualId(
  schema: IdentitySchema,
  given: string | null | undefined,
  givenType: string | null | undefined,
  allowed: readonly string[],
): Id {
  const text = required(given, 'individualId').trim();
  const type = givenType?.trim()
    ? (ID_TYPES.find((each) => each === givenType.trim().toUpperCase()) ??
      invalid('individualIdType', `must be one of ${allowed.join(', ')}`))
    : (inferIdType(text) ?? invalid('individualId', 'is neither a UIN, a VID nor a handle'));
  if (!allowed.includes(type)) fail('MLC-015', `A ${type} cannot be used here. Use ${allowed.join(' or ')}.`);
  const [code, message, action] = MALFORMED[type];
  return readId(schema, type, text) ?? fail(code, message, action);
}

export async function resolveIndividual(collections: Collections, id: Id): Promise<Person> {
  return (await findPerson(collections, id)) ?? fail('MLC-018', `No person has that ${id.type}.`);
}

export function assertActive({ status }: Person, { type }: Id): void {
  if (status === 'BLOCKED') fail('MLC-022', 'The person is blocked.');
  if (status === 'DEACTIVATED')
    fail(type === 'VID' ? 'MLC-010' : 'MLC-003', `The person with that ${type} is deactivated.`);
}

export function assertUsableVid({ vids }: Person, { value }: Id, state: AuthState | undefined): void {
  const vid = vids.find((own) => own.vid === value);
  const status = vid ? presentVid(vid, state).vidStatus : 'REVOKED';
  if (status !== 'ACTIVE')
    fail('MLC-023', `The VID is ${status.toLowerCase()}.`, 'Get a new VID, and try again.', 'MLC-005');
}
