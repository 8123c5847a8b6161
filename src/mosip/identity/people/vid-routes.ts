import { Type } from '@sinclair/typebox';
import { parseDate } from '../../../platform/index.js';
import { endOf, hasPassed, nullable, oneOf, optional } from '../../protocol/index.js';
import { type AuthState, type Files, openFiles } from '../collections.js';
import type { Services } from '../services.js';
import { changePeople, registrarRoute, REPOSITORY } from './change-people.js';
import { requirePerson } from './find.js';
import { drawNumber } from './numbers.js';
import type { Person, Vid } from './person.js';
import { refuse } from './record-error.js';
import { aliasOf, savePerson } from './store.js';

const route = registrarRoute('Virtual ids');

const MOST_ACTIVE = 10;
const MOST_ENDED = 20;

/** MOSIP's three kinds. */
const KINDS = [
  { type: 'Perpetual', lasts: null, transactionLimit: null },
  { type: 'Temporary', lasts: { months: 0, milliseconds: 30 * 60_000 }, transactionLimit: 1 },
  { type: 'OneTimeUse', lasts: null, transactionLimit: 1 },
];

export const VID = Type.Object(
  {
    VID: Type.String(),
    vidType: Type.String(),
    vidStatus: oneOf(['ACTIVE', 'EXPIRED', 'USED', 'REVOKED']),
    validTill: nullable(Type.String()),
    transactionsLeft: nullable(Type.Integer()),
  },
  { title: 'Vid' },
);

export function presentVid(
  { vid, type, expiresAt, transactionLimit, isRevoked }: Vid,
  state?: AuthState,
): typeof VID.static {
  const transactionsLeft =
    transactionLimit === null ? null : Math.max(0, transactionLimit - (state?.vidUses?.[vid] ?? 0));
  const vidStatus = isRevoked
    ? 'REVOKED'
    : transactionsLeft === 0
      ? 'USED'
      : hasPassed(expiresAt)
        ? 'EXPIRED'
        : 'ACTIVE';
  return { VID: vid, vidType: type, vidStatus, validTill: expiresAt, transactionsLeft };
}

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
      changePeople(services, caller, async (files, note) => {
        const before = await requirePerson(files, services.schema, request.UIN, 'UIN');
        const { type, lasts, transactionLimit } =
          KINDS.find((kind) => kind.type.toLowerCase() === request.vidType.toLowerCase()) ??
          refuse('invalid', 'vidType', 'must be Perpetual, Temporary or OneTimeUse');
        const vid = {
          vid: await freeVid(files),
          type,
          expiresAt: request.validTill ? readEnd(request.validTill) : lasts && endOf(lasts),
          transactionLimit: request.transactionLimit ?? transactionLimit,
          isRevoked: false,
        };
        await savePerson(files, {
          before,
          after: { ...before, vids: [...(await withRoom(files, before)), vid] },
        });
        await note(before.ref, `Given a ${type} VID.`);
        return presentVid(vid);
      }),
  }),
  route({
    endpoint: `GET ${REPOSITORY}/vid/{vid}`,
    summary: 'A VID, and the UIN behind it',
    response: Type.Object({ ...VID.properties, UIN: Type.String() }),
    async handle({ caller, params }, services) {
      const files = openFiles(services.vault);
      const { person, vid } = await holderOf(files, services, params.vid);
      await services.audit.record(caller, {
        action: 'person-read',
        target: person.ref,
        detail: 'The UIN behind a VID.',
      });
      return { ...presentVid(vid, await files.states.get(person.ref)), UIN: person.uin };
    },
  }),
  route({
    endpoint: `PATCH ${REPOSITORY}/vid/{vid}`,
    summary: 'Revoke a VID, for good',
    writes: true,
    request: Type.Object({ vidStatus: oneOf(['REVOKED']) }),
    response: VID,
    handle: ({ caller, params }, services) =>
      changePeople(services, caller, async (files, note) => {
        const { person: before, vid } = await holderOf(files, services, params.vid);
        const revoked = { ...vid, isRevoked: true };
        await savePerson(files, {
          before,
          after: { ...before, vids: before.vids.map((own) => (own === vid ? revoked : own)) },
        });
        await note(before.ref, 'A VID is revoked.');
        return presentVid(revoked, await files.states.get(before.ref));
      }),
  }),
];

async function holderOf(files: Files, { schema }: Services, number: string) {
  const person = await requirePerson(files, schema, number, 'VID');
  return {
    person,
    vid:
      person.vids.find(({ vid }) => vid === number.trim()) ?? refuse('noRecord', 'id', 'leads to no person'),
  };
}

async function freeVid(files: Files): Promise<string> {
  const vid = drawNumber('VID');
  return (await files.aliases.get(aliasOf('VID', vid))) ? freeVid(files) : vid;
}

function readEnd(text: string): string {
  const end = parseDate(text.trim());
  return end && !hasPassed(end)
    ? end
    : refuse('invalid', 'validTill', 'must be a time to come, like 2027-03-31T18:30Z');
}

/** The person's VIDs, without the oldest of those that have ended. */
async function withRoom({ states }: Files, { ref, status, vids }: Person): Promise<Vid[]> {
  if (status !== 'ACTIVATED') refuse('invalid', 'UIN', `is ${status.toLowerCase()}`);
  const state = await states.get(ref);
  const ended = vids.filter((vid) => presentVid(vid, state).vidStatus !== 'ACTIVE');
  if (vids.length - ended.length >= MOST_ACTIVE)
    refuse('invalid', 'UIN', `has ${MOST_ACTIVE} active VIDs. Revoke one first`);
  const forgotten = ended.slice(0, -MOST_ENDED);
  return vids.filter((vid) => !forgotten.includes(vid));
}
