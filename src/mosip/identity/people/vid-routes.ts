import { Type } from '@sinclair/typebox';
import { parseDate } from '../../../platform/index.js';
import { endOf, hasPassed, oneOf, optional } from '../../protocol/index.js';
import { type Collections, openCollections } from '../collections.js';
import type { Services } from '../services.js';
import { changePeople } from './change-people.js';
import { requirePerson } from './find.js';
import { generateNumber } from './numbers.js';
import type { Person, Vid } from './person.js';
import { refuse } from './record-error.js';
import { registrarRoute, REPOSITORY } from './registrar-route.js';
import { aliasOf, savePerson } from './store.js';
import { presentVid, VID } from './vid.js';

const route = registrarRoute('Virtual ids');

const MAX_ACTIVE_VIDS = 10;
const MAX_INACTIVE_VIDS = 20;

/** MOSIP's three types of VID. */
const VID_TYPES = [
  { type: 'Perpetual', lifetime: null, transactionLimit: null },
  { type: 'Temporary', lifetime: { months: 0, milliseconds: 30 * 60_000 }, transactionLimit: 1 },
  { type: 'OneTimeUse', lifetime: null, transactionLimit: 1 },
];

export const VID_ROUTES = [
  route({
    endpoint: `POST ${REPOSITORY}/vid`,
    summary: 'Give a person a VID: Perpetual, Temporary (once, within 30 minutes) or OneTimeUse',
    writes: true,
    request: Type.Object({
      UIN: Type.String({ maxLength: 20 }),
      vidType: Type.String({ maxLength: 20 }),
      validTill: optional(Type.String({ maxLength: 40 })),
      transactionLimit: optional(Type.Integer({ minimum: 1, maximum: 1_000_000 })),
    }),
    response: VID,
    handle: ({ caller, request }, services) =>
      changePeople(services, caller, async (collections, recordAudit) => {
        const before = await requirePerson(collections, services.schema, request.UIN, 'UIN');
        const { type, lifetime, transactionLimit } =
          VID_TYPES.find((kind) => kind.type.toLowerCase() === request.vidType.toLowerCase()) ??
          refuse('invalid', 'vidType', 'must be Perpetual, Temporary or OneTimeUse');
        const vid = {
          vid: await unusedVid(collections),
          type,
          expiresAt: request.validTill ? readExpiry(request.validTill) : lifetime && endOf(lifetime),
          transactionLimit: request.transactionLimit ?? transactionLimit,
          isRevoked: false,
        };
        await savePerson(collections, {
          before,
          after: { ...before, vids: [...(await vidsToKeep(collections, before)), vid] },
        });
        await recordAudit(before.ref, `Given a ${type} VID.`);
        return presentVid(vid);
      }),
  }),
  route({
    endpoint: `GET ${REPOSITORY}/vid/{vid}`,
    summary: 'A VID, and the UIN behind it',
    response: Type.Object({ ...VID.properties, UIN: Type.String() }),
    async handle({ caller, params }, services) {
      const collections = openCollections(services.vault);
      const { person, vid } = await findVid(collections, services, params.vid);
      await services.audit.record(caller, {
        action: 'person-read',
        target: person.ref,
        detail: 'The UIN behind a VID.',
      });
      return { ...presentVid(vid, await collections.states.get(person.ref)), UIN: person.uin };
    },
  }),
  route({
    endpoint: `PATCH ${REPOSITORY}/vid/{vid}`,
    summary: 'Revoke a VID permanently',
    writes: true,
    request: Type.Object({ vidStatus: oneOf(['REVOKED']) }),
    response: VID,
    handle: ({ caller, params }, services) =>
      changePeople(services, caller, async (collections, recordAudit) => {
        const { person: before, vid } = await findVid(collections, services, params.vid);
        const revoked = { ...vid, isRevoked: true };
        await savePerson(collections, {
          before,
          after: { ...before, vids: before.vids.map((own) => (own === vid ? revoked : own)) },
        });
        await recordAudit(before.ref, 'A VID is revoked.');
        return presentVid(revoked, await collections.states.get(before.ref));
      }),
  }),
];

async function findVid(collections: Collections, { schema }: Services, number: string) {
  const person = await requirePerson(collections, schema, number, 'VID');
  return {
    person,
    vid:
      person.vids.find(({ vid }) => vid === number.trim()) ?? refuse('noRecord', 'id', 'matches no person'),
  };
}

async function unusedVid(collections: Collections): Promise<string> {
  const vid = generateNumber('VID');
  return (await collections.aliases.get(aliasOf('VID', vid))) ? unusedVid(collections) : vid;
}

function readExpiry(text: string): string {
  const end = parseDate(text.trim());
  return end && !hasPassed(end)
    ? end
    : refuse('invalid', 'validTill', 'must be a time in the future, like 2027-03-31T18:30Z');
}

/** Checks that the person may have another VID, and returns their VIDs without the oldest inactive ones. */
async function vidsToKeep({ states }: Collections, { ref, status, vids }: Person): Promise<Vid[]> {
  if (status !== 'ACTIVATED') refuse('invalid', 'UIN', `is ${status.toLowerCase()}`);
  const state = await states.get(ref);
  const inactive = vids.filter((vid) => presentVid(vid, state).vidStatus !== 'ACTIVE');
  if (vids.length - inactive.length >= MAX_ACTIVE_VIDS)
    refuse('invalid', 'UIN', `has ${MAX_ACTIVE_VIDS} active VIDs. Revoke one first`);
  const dropped = inactive.slice(0, -MAX_INACTIVE_VIDS);
  return vids.filter((vid) => !dropped.includes(vid));
}
