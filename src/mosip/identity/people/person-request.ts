import { randomBytes, randomUUID } from 'node:crypto';
import { type Static, Type } from '@sinclair/typebox';
import { isUsername } from '../../../access/index.js';
import { quoted, unique } from '../../../platform/index.js';
import { now, nullable, oneOf, optional } from '../../protocol/index.js';
import type { Services } from '../services.js';
import { type Person, STATUSES } from './person.js';
import { readIdentity } from './read-identity.js';
import { refuse } from './record-error.js';

const CODE = Type.String({ maxLength: 100 });

export const PERSON_REQUEST = Type.Object({
  identity: Type.Unsafe<Record<string, unknown>>({
    type: 'object',
    description: "The identity schema's fields, with `UIN` and `selectedHandles`.",
    example: {
      fullName: [{ language: 'eng', value: 'Sample Person' }],
      phone: '+915550100123',
      selectedHandles: ['phone'],
    },
  }),
  status: optional(oneOf(STATUSES)),
  userId: optional(
    Type.String({ maxLength: 100, description: "An operator's user name, for internal authentication." }),
  ),
  position: optional(CODE),
  centre: optional(CODE),
  competencies: optional(
    Type.Array(
      Type.Object({ code: CODE, level: Type.Optional(nullable(Type.Integer({ minimum: 1, maximum: 5 }))) }),
      {
        maxItems: 1000,
      },
    ),
  ),
});

export type PersonRequest = Static<typeof PERSON_REQUEST>;

/** Applies a request to a person's record. An omitted field keeps its value, and null clears it. */
export type PersonReader = (request: PersonRequest, uin: string, before?: Person) => Person;

/**
 * Loads the entities and centres that the requests refer to. Call it before opening the transaction, because a
 * read of centres may wait for master data's writers.
 */
export async function personReader(
  { schema, framework, masterData }: Services,
  requests: PersonRequest[],
): Promise<PersonReader> {
  const namesEntities = requests.some(({ position, competencies }) => position ?? competencies?.length);
  const entities = namesEntities ? await framework.lookup() : undefined;
  const centres = await masterData.centres(unique(requests.flatMap(({ centre }) => centre?.trim() ?? [])));

  function entity(type: string, field: string, code: string) {
    const listing = entities?.byCode(code);
    return listing?.type === type
      ? listing
      : refuse('invalid', field, `the framework has no ${type.toLowerCase()} ${quoted(code)}`);
  }

  function readPosition(code: string): Person['position'] {
    const position = entity('POSITION', 'position', code);
    return { uid: position.uid, code: position.code };
  }

  function readCompetencies(given: NonNullable<PersonRequest['competencies']>): Person['competencies'] {
    const seen = new Set<string>();
    return given.map(({ code: written, level = null }) => {
      const { uid, code, levels } = entity('COMPETENCY', 'competencies', written);
      if (seen.has(uid)) refuse('invalid', 'competencies', `${quoted(code)} is listed twice`);
      seen.add(uid);
      if (level !== null && levels.length > 0 && !levels.includes(level))
        refuse('invalid', 'competencies', `${quoted(code)} has only the levels ${levels.join(', ')}`);
      return { uid, code, level };
    });
  }

  const readCentre = (id: string) =>
    centres.has(id) ? id : refuse('invalid', 'centre', `there is no centre ${quoted(id)}`);
  const readUserId = (id: string) =>
    isUsername(id) ? id : refuse('invalid', 'userId', 'is not a user name');

  return (request, uin, before = newPerson(uin)) => ({
    ...before,
    ...readIdentity(schema, request.identity, before.identity),
    status: request.status ?? before.status,
    userId: patched(request.userId, before.userId, readUserId),
    position: patched(request.position, before.position, readPosition),
    centreId: patched(request.centre, before.centreId, readCentre),
    competencies:
      request.competencies === undefined ? before.competencies : readCompetencies(request.competencies ?? []),
  });
}

function patched<Value>(
  given: string | null | undefined,
  before: Value | null,
  read: (text: string) => Value,
) {
  return given === undefined ? before : given?.trim() ? read(given.trim()) : null;
}

function newPerson(uin: string): Person {
  return {
    uin,
    ref: randomUUID(),
    salt: randomBytes(32).toString('base64'),
    status: 'ACTIVATED',
    identity: {},
    handles: [],
    userId: null,
    passwordHash: null,
    vids: [],
    position: null,
    centreId: null,
    competencies: [],
    createdAt: now(),
    updatedAt: now(),
  };
}
