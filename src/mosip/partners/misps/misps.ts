import { type Static, Type } from '@sinclair/typebox';
import { nameKey } from '../../../access/index.js';
import { quoted } from '../../../platform/index.js';
import { optional } from '../../protocol/index.js';
import type { WritingDesk } from '../context.js';
import {
  changedFields,
  CONTACT_CHANGE,
  keyStatusOf,
  readContact,
  readStatus,
  statusOf,
  text,
} from '../fields.js';
import { newAccountName } from '../ids.js';
import type { Contact, Misp, Partner } from '../records.js';
import { refuse } from '../refusals.js';
import { withStatus } from '../status.js';
import { tag } from '../store.js';
import { newLicence } from './licences.js';

export const MISP_REQUEST = Type.Object({
  ...CONTACT_CHANGE.properties,
  userName: optional(text(100)),
  password: optional(text(1000)),
  licenseKey: optional(Type.String({ minLength: 1, maxLength: 128 })),
  licenseKeyStatus: optional(text()),
  isActive: optional(Type.Boolean()),
});

type MispRequest = Static<typeof MISP_REQUEST>;

export async function createMisp(desk: WritingDesk, request: MispRequest & { mispID?: string | null }) {
  const contact = await readUniqueContact(desk, request);
  const id = await newMispId(desk, request.mispID);
  const username = await newAccountName(desk, request.userName ?? id);
  const passwordSecret = await desk.enrolment.open(desk.run, desk.caller, username, 'MISP', request.password);
  return { misp: await establish(desk, { id, username, ...contact }, request), passwordSecret };
}

/** MOSIP 1.1.5 has a provider register as a partner, and then be given a licence. It keeps its account. */
export async function promote(desk: WritingDesk, partner: Partner): Promise<Misp> {
  if (!/^misp/i.test(partner.type))
    refuse('noSuchMisp', `The partner ${quoted(partner.id)} is not a MISP_Partner.`);
  if (!partner.active) refuse('partnerInactive', `The partner ${quoted(partner.id)} is deactivated.`);
  const contact = await readUniqueContact(desk, partner);
  await desk.enrolment.setRole(desk.run, desk.caller, partner.id, 'MISP', true);
  return establish(desk, { id: await newMispId(desk), username: partner.id, ...contact }, {});
}

export async function updateMisp(desk: WritingDesk, before: Misp, request: MispRequest): Promise<Misp> {
  const { licenseKey, licenseKeyStatus, password } = request;
  const hasNewKey = licenseKey && licenseKey !== before.licence.value;
  const licence = hasNewKey
    ? { ...(await newLicence(desk, before.id, licenseKey)), active: before.licence.active }
    : before.licence;
  const change = {
    ...(await readUniqueContact(desk, request, before)),
    username: await moveAccount(desk, before, request),
    active: request.isActive ?? before.active,
    licence: licenseKeyStatus
      ? withStatus(licence, readStatus(licenseKeyStatus, 'licenseKeyStatus'), desk.settings.licenceValidity)
      : licence,
  };
  if (password && change.username === before.username)
    await desk.enrolment.setPassword(desk.run, desk.caller, before.username, password);
  const standing = `It is ${statusOf(change)}, and its licence ${keyStatusOf(change.licence)} until ${change.licence.expiresAt}.`;
  await desk.note(
    before.id,
    `The MISP ${quoted(before.organizationName)}: ${changedFields(before, change)}. ${standing}`,
  );
  return desk.books.misps.save({ ...before, ...change, ...desk.updated() });
}

export async function deleteMisp(desk: WritingDesk, misp: Misp): Promise<void> {
  const { books } = desk;
  for (const partner of await books.partners.all(tag.misp(misp.id)))
    await books.partners.save({ ...partner, mispIds: partner.mispIds.filter((id) => id !== misp.id) });
  await leaveAccount(desk, misp);
  await books.misps.delete(misp);
  await desk.note(misp.id, `Deleted the MISP ${quoted(misp.organizationName)}.`);
}

async function establish(
  desk: WritingDesk,
  own: Contact & Pick<Misp, 'id' | 'username'>,
  request: MispRequest,
) {
  const licence = await newLicence(desk, own.id, request.licenseKey);
  licence.active = readStatus(request.licenseKeyStatus ?? 'Active', 'licenseKeyStatus');
  await desk.note(
    own.id,
    `Created the MISP ${quoted(own.organizationName)}, licensed until ${licence.expiresAt}.`,
  );
  return desk.books.misps.save({ ...own, active: request.isActive ?? true, licence, ...desk.created() });
}

async function readUniqueContact(
  { books }: WritingDesk,
  request: MispRequest,
  before?: Misp,
): Promise<Contact> {
  const contact = readContact(request, before);
  if ((await books.misps.all(tag.name(contact.organizationName))).some(({ id }) => id !== before?.id))
    refuse('mispNameTaken', `A MISP is called ${quoted(contact.organizationName)} already.`);
  return contact;
}

/** Ids only rise, so that a deleted provider's is never given again. */
async function newMispId(
  { books, settings: { mispIdLength } }: WritingDesk,
  asked?: string | null,
): Promise<string> {
  const next = Math.max(10 ** (mispIdLength - 1), ((await books.counters.get('misp'))?.last ?? 0) + 1);
  const [id, highest] = [asked?.trim() ? Number(asked) : next, 10 ** mispIdLength - 1];
  if (next > highest) refuse('cannot', 'Every MISP id is taken. Raise CADRE_MISP_ID_LENGTH.');
  if (!Number.isInteger(id) || id < next || id > highest)
    refuse('invalid', `mispID: must be a number from ${next} to ${highest}, or be left out.`);
  await books.counters.save({ name: 'misp', last: id });
  return String(id);
}

/** Accounts cannot be renamed, so another user name is another account. */
async function moveAccount(
  desk: WritingDesk,
  misp: Misp,
  { userName, password }: MispRequest,
): Promise<string> {
  if (!userName?.trim() || nameKey(userName) === nameKey(misp.username)) return misp.username;
  if (!password) refuse('missing', 'password: is required with another userName.');
  const username = await newAccountName(desk, userName);
  await desk.enrolment.open(desk.run, desk.caller, username, 'MISP', password);
  const certificate = await desk.books.certificates.get(nameKey(misp.username));
  if (certificate) await desk.books.certificates.save({ ...certificate, username });
  await leaveAccount(desk, misp);
  return username;
}

async function leaveAccount(
  { books, enrolment, run, caller }: WritingDesk,
  { username }: Misp,
): Promise<void> {
  await enrolment.setRole(run, caller, username, 'MISP', false);
  const certificate = await books.certificates.get(nameKey(username));
  if (certificate && !(await books.partners.get(nameKey(username))))
    await books.certificates.delete(certificate);
}
