import { isDeepStrictEqual } from 'node:util';
import { type Static, Type } from '@sinclair/typebox';
import { hashNewPassword } from '../../../access/index.js';
import type { Caller } from '../../../platform/index.js';
import { nullable, oneOf, optional } from '../../protocol/index.js';
import { type Collections, openCollections } from '../collections.js';
import type { Services } from '../services.js';
import { changePeople } from './change-people.js';
import { ID_TYPES, type IdType, requirePerson } from './find.js';
import { keysFor } from './list.js';
import { matchKeysOf } from './match-keys.js';
import { type Biometric, MODALITIES, type Person, readSubType, STATUSES } from './person.js';
import { PERSON_REQUEST, personReader } from './person-request.js';
import { Recogniser } from './recogniser.js';
import { refuse } from './record-error.js';
import { registrarRoute, REPOSITORY } from './registrar-route.js';
import { assertNoConflict, erasedAmong, erasePerson, newUins, savePeople, uinIn } from './store.js';
import { presentVid, VID } from './vid.js';
import { GAP, gapOf, WORK, workOf } from './workforce.js';

const route = registrarRoute('People');

const TEXT = Type.String();
const ID_TYPE = Type.Optional(oneOf(ID_TYPES));
const READ_QUERY = Type.Object({ idType: ID_TYPE, language: Type.Optional(Type.String({ maxLength: 35 })) });

const BIOMETRIC = Type.Object({
  bioType: Type.String({ maxLength: 10, example: 'Finger' }),
  bioSubType: optional(Type.String({ maxLength: 30, example: 'Left IndexFinger' })),
  bioValue: Type.String({
    maxLength: 1_000_000,
    pattern: '^[\\w+/-]{4,}={0,2}$',
    description: 'The record, in base64.',
  }),
});

const REQUEST = Type.Object({
  ...PERSON_REQUEST.properties,
  password: optional(Type.String({ maxLength: 1000 })),
  biometrics: optional(
    Type.Array(BIOMETRIC, { maxItems: 13, description: 'Replaces all the biometrics on record.' }),
  ),
});

const SAVED = Type.Object({ UIN: TEXT, status: oneOf(STATUSES) });

const RECORD = Type.Object({
  status: oneOf(STATUSES),
  identity: Type.Object({ UIN: TEXT }),
  ref: Type.String({ description: 'Identifies the person in the audit log.' }),
  handles: Type.Array(TEXT),
  userId: nullable(TEXT),
  hasPassword: Type.Boolean(),
  biometrics: Type.Array(TEXT),
  vids: Type.Array(VID),
  ...WORK.properties,
  createdAt: TEXT,
  updatedAt: TEXT,
});

export const PEOPLE_ROUTES = [
  route({
    endpoint: `POST ${REPOSITORY}/identity`,
    summary: 'Register a person, under a new UIN or a given one',
    writes: true,
    request: REQUEST,
    response: SAVED,
    handle: ({ caller, request }, services) => save(services, caller, request, unusedUin),
  }),
  route({
    endpoint: `PATCH ${REPOSITORY}/identity`,
    summary: 'Change, deactivate, block or reactivate the person with this UIN',
    writes: true,
    request: REQUEST,
    response: SAVED,
    handle: ({ caller, request }, services) =>
      save(services, caller, request, async ({ people }, uin = refuse('missing', 'UIN', 'is required')) => ({
        uin,
        before: (await people.get(uin)) ?? refuse('noRecord', 'UIN', 'matches no person'),
      })),
  }),
  route({
    endpoint: `GET ${REPOSITORY}/identity/idvid/{id}`,
    summary: 'A person, by UIN, VID, handle or user id',
    query: READ_QUERY,
    response: RECORD,
    handle: ({ caller, params, query }, services) => read(services, caller, params.id, query),
  }),
  route({
    endpoint: `DELETE ${REPOSITORY}/identity/idvid/{id}`,
    summary: 'Erase a person, with their ids, biometrics and history',
    writes: true,
    query: Type.Object({ idType: ID_TYPE }),
    response: Type.Object({ status: oneOf(['ERASED']) }),
    handle: ({ caller, params, query }, services) =>
      changePeople(services, caller, async (collections, recordAudit) => {
        const person = await requirePerson(collections, services.schema, params.id, query.idType);
        await erasePerson(collections, person);
        await recordAudit(person.ref, 'Erased.');
        return { status: 'ERASED' } as const;
      }),
  }),
  route({
    endpoint: `GET ${REPOSITORY}/identity/idvid/{id}/gap/{position}`,
    summary: "A person's gap to a position",
    query: READ_QUERY,
    response: GAP,
    async handle({ caller, params, query }, services) {
      const person = await lookUp(services, caller, params.id, query.idType, 'Their gap to a position.');
      return gapOf(services, person, params.position, query.language ?? services.masterData.primaryLanguage);
    },
  }),
  route({
    endpoint: `GET ${REPOSITORY}/schema`,
    summary: 'The identity schema',
    response: Type.Object({}),
    handle: (_, { schema }) => Promise.resolve(schema.document),
  }),
];

async function unusedUin(collections: Collections, given: string | undefined) {
  const [uin = ''] = given ? [given] : await newUins(collections, 1);
  if ((await collections.people.get(uin)) ?? (await erasedAmong(collections, [uin])).has(uin))
    refuse('taken', 'UIN', 'has already been assigned');
  return { uin };
}

async function save(
  services: Services,
  caller: Caller,
  request: Static<typeof REQUEST>,
  choose: (collections: Collections, uin: string | undefined) => Promise<{ uin: string; before?: Person }>,
) {
  const given = uinIn(request.identity);
  const readPerson = await personReader(services, [request]);
  const records = request.biometrics === undefined ? undefined : readBiometrics(request.biometrics ?? []);
  const { password } = request;
  const secret =
    password === undefined
      ? {}
      : { passwordHash: password ? await hashNewPassword(password, given ?? '') : null };
  return changePeople(services, caller, async (collections, recordAudit) => {
    const { uin, before } = await choose(collections, given);
    const after = { ...readPerson(request, uin, before), ...secret };
    const everybody = await services.roster.current();
    const keys = matchKeysOf(services.schema, after);
    await assertNoConflict(collections, { before, after });
    (await Recogniser.of(everybody.values(), [keys])).assertOwnIds({ ...keys, uin }, everybody.get(uin));
    await savePeople(collections, [{ before, after }]);
    if (records) await collections.biometrics.save({ ref: after.ref, records });
    const changed = before && [
      ...differences(before.identity, after.identity),
      ...differences(before, after),
      ...(records ? ['biometrics'] : []),
    ];
    await recordAudit(
      after.ref,
      changed
        ? `Changed ${changed.filter((name) => name !== 'identity').join(', ') || 'nothing'}. Now ${after.status}.`
        : 'Registered.',
    );
    return { UIN: uin, status: after.status };
  });
}

function differences(before: object, after: object): string[] {
  const old = new Map(Object.entries(before));
  const current = new Map(Object.entries(after));
  return Object.keys({ ...before, ...after }).filter(
    (name) => !isDeepStrictEqual(old.get(name), current.get(name)),
  );
}

function readBiometrics(given: Static<typeof BIOMETRIC>[]): Biometric[] {
  return given.map(({ bioType, bioSubType, bioValue }) => {
    const type =
      MODALITIES.find((each) => each === bioType.toUpperCase()) ??
      refuse('invalid', 'bioType', 'must be Finger, Iris or Face');
    const subType =
      readSubType(type, bioSubType ?? '') ??
      refuse('invalid', 'bioSubType', 'must be like Left IndexFinger, or Left for an iris');
    return { type, subType, value: Buffer.from(bioValue, 'base64').toString('base64') };
  });
}

async function lookUp(
  { vault, schema, audit, roster }: Services,
  caller: Caller,
  id: string,
  type: IdType | undefined,
  detail: string,
) {
  const person = await requirePerson(openCollections(vault), schema, id, type, async () => {
    const wanted = keysFor(schema, id.trim());
    return [...(await roster.current()).values()].flatMap(({ uin, keys }) =>
      keys.some((key) => wanted.includes(key)) ? uin : [],
    );
  });
  await audit.record(caller, { action: 'person-read', target: person.ref, detail });
  return person;
}

async function read(
  services: Services,
  caller: Caller,
  id: string,
  { idType, language }: Static<typeof READ_QUERY>,
) {
  const person = await lookUp(services, caller, id, idType, 'Their record.');
  const { status, ref, handles, userId, createdAt, updatedAt } = person;
  const collections = openCollections(services.vault);
  const state = await collections.states.get(ref);
  const biometrics = await collections.biometrics.get(ref);
  return {
    status,
    identity: { UIN: person.uin, ...person.identity },
    ref,
    handles,
    userId,
    hasPassword: person.passwordHash !== null,
    biometrics: (biometrics?.records ?? []).map(({ type, subType }) => `${type} ${subType}`.trim()),
    vids: person.vids.map((vid) => presentVid(vid, state)),
    ...(await workOf(services, person))(language ?? services.masterData.primaryLanguage),
    createdAt,
    updatedAt,
  };
}
