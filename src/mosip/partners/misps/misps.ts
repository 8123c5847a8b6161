import { type Static, Type } from '@sinclair/typebox';
import { nameKey } from '../../../access/index.js';
import { quoted } from '../../../platform/index.js';
import { optional } from '../../protocol/index.js';
import { CONTACT_CHANGE, readContact } from '../contact.js';
import type { WriteContext } from '../context.js';
import { changedFields } from '../fields.js';
import { newAccountName } from '../ids.js';
import type { Contact, Misp, Partner } from '../records.js';
import { refuse } from '../refusals.js';
import { text } from '../schemas.js';
import { keyStatusOf, readStatus, statusOf, withStatus } from '../status.js';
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

export async function createMisp(context: WriteContext, request: MispRequest & { mispID?: string | null }) {
  const contact = await readUniqueContact(context, request);
  const id = await newMispId(context, request.mispID);
  const username = await newAccountName(context, request.userName ?? id);
  const passwordSecret = await context.provisioning.createAccount(
    context.run,
    context.caller,
    username,
    'MISP',
    request.password,
  );
  return { misp: await saveNewMisp(context, { id, username, ...contact }, request), passwordSecret };
}

/** In MOSIP 1.1.5 a provider first registers as a partner, and is then given a licence. It keeps its account. */
export async function promoteToMisp(context: WriteContext, partner: Partner): Promise<Misp> {
  if (!/^misp/i.test(partner.type))
    refuse('noSuchMisp', `The partner ${quoted(partner.id)} is not a MISP_Partner.`);
  if (!partner.active) refuse('partnerInactive', `The partner ${quoted(partner.id)} is deactivated.`);
  const contact = await readUniqueContact(context, partner);
  await context.provisioning.setRole(context.run, context.caller, partner.id, 'MISP', true);
  return saveNewMisp(context, { id: await newMispId(context), username: partner.id, ...contact }, {});
}

export async function updateMisp(context: WriteContext, before: Misp, request: MispRequest): Promise<Misp> {
  const { licenseKey, licenseKeyStatus, password } = request;
  const hasNewKey = licenseKey && licenseKey !== before.licence.value;
  const licence = hasNewKey
    ? { ...(await newLicence(context, before.id, licenseKey)), active: before.licence.active }
    : before.licence;
  const change = {
    ...(await readUniqueContact(context, request, before)),
    username: await moveAccount(context, before, request),
    active: request.isActive ?? before.active,
    licence: licenseKeyStatus
      ? withStatus(
          licence,
          readStatus(licenseKeyStatus, 'licenseKeyStatus'),
          context.settings.licenceValidity,
        )
      : licence,
  };
  if (password && change.username === before.username)
    await context.provisioning.setPassword(context.run, context.caller, before.username, password);
  const statusDetail = `It is ${statusOf(change)}, and its licence ${keyStatusOf(change.licence)} until ${change.licence.expiresAt}.`;
  await context.recordChange(
    before.id,
    `The MISP ${quoted(before.organizationName)}: ${changedFields(before, change)}. ${statusDetail}`,
  );
  return context.store.misps.save({ ...before, ...change, ...context.updated() });
}

export async function deleteMisp(context: WriteContext, misp: Misp): Promise<void> {
  const { store } = context;
  for (const partner of await store.partners.all(tag.misp(misp.id)))
    await store.partners.save({ ...partner, mispIds: partner.mispIds.filter((id) => id !== misp.id) });
  await detachAccount(context, misp);
  await store.misps.delete(misp);
  await context.recordChange(misp.id, `Deleted the MISP ${quoted(misp.organizationName)}.`);
}

async function saveNewMisp(
  context: WriteContext,
  fields: Contact & Pick<Misp, 'id' | 'username'>,
  request: MispRequest,
) {
  const licence = await newLicence(context, fields.id, request.licenseKey);
  licence.active = readStatus(request.licenseKeyStatus ?? 'Active', 'licenseKeyStatus');
  await context.recordChange(
    fields.id,
    `Created the MISP ${quoted(fields.organizationName)}, licensed until ${licence.expiresAt}.`,
  );
  return context.store.misps.save({
    ...fields,
    active: request.isActive ?? true,
    licence,
    ...context.created(),
  });
}

async function readUniqueContact(
  { store }: WriteContext,
  request: MispRequest,
  before?: Misp,
): Promise<Contact> {
  const contact = readContact(request, before);
  if ((await store.misps.all(tag.name(contact.organizationName))).some(({ id }) => id !== before?.id))
    refuse('mispNameTaken', `A MISP is called ${quoted(contact.organizationName)} already.`);
  return contact;
}

/** Ids only increase, so that a deleted provider's id is never reused. */
async function newMispId(
  { run, store, provisioning, settings: { mispIdLength } }: WriteContext,
  requested?: string | null,
): Promise<string> {
  let next = Math.max(10 ** (mispIdLength - 1), ((await store.counters.get('misp'))?.last ?? 0) + 1);
  // A generated id may also name the provider's account, so it skips the names that are taken.
  while (!requested?.trim() && (await provisioning.isTaken(run, String(next)))) next += 1;
  const id = requested?.trim() ? Number(requested) : next;
  const highest = 10 ** mispIdLength - 1;
  if (next > highest) refuse('exhausted', 'Every MISP id is taken. Raise CADRE_MISP_ID_LENGTH.');
  if (!Number.isInteger(id) || id < next || id > highest)
    refuse('invalid', `mispID: must be a number from ${next} to ${highest}, or be left out.`);
  await store.counters.save({ name: 'misp', last: id });
  return String(id);
}

/** Accounts cannot be renamed, so a new user name creates a new account, and the certificate moves to it. */
async function moveAccount(
  context: WriteContext,
  misp: Misp,
  { userName, password }: MispRequest,
): Promise<string> {
  if (!userName?.trim() || nameKey(userName) === nameKey(misp.username)) return misp.username;
  if (!password) refuse('missing', 'password: is required with another userName.');
  const username = await newAccountName(context, userName);
  await context.provisioning.createAccount(context.run, context.caller, username, 'MISP', password);
  const certificate = await context.store.certificates.get(nameKey(misp.username));
  if (certificate) await context.store.certificates.save({ ...certificate, username });
  await detachAccount(context, misp);
  return username;
}

async function detachAccount(
  { store, provisioning, run, caller }: WriteContext,
  { username }: Misp,
): Promise<void> {
  await provisioning.setRole(run, caller, username, 'MISP', false);
  const certificate = await store.certificates.get(nameKey(username));
  if (certificate && !(await store.partners.get(nameKey(username))))
    await store.certificates.delete(certificate);
}
