import { nameKey } from '../../../access/index.js';
import type { Static } from '@sinclair/typebox';
import { normaliseText, quoted } from '../../../platform/index.js';
import { type CONTACT_CHANGE, readContact } from '../contact.js';
import type { WriteContext } from '../context.js';
import { changedFields, requiredText } from '../fields.js';
import { activeGroup } from '../groups/groups.js';
import { newAccountName } from '../ids.js';
import type { Contact, Partner } from '../records.js';
import { Refusal, refuse } from '../refusals.js';
import { statusOf } from '../status.js';
import { type Store, tag } from '../store.js';

type ContactRequest = Static<typeof CONTACT_CHANGE>;

interface Registration extends ContactRequest {
  policyGroup: string;
  partnerId?: string | null;
  partnerType?: string | null;
}

/** These are literal segments of routes under `/partners`, so they cannot be partner ids. */
const RESERVED_IDS = ['apikey', 'certificate'];

export async function register(context: WriteContext, request: Registration) {
  const group = await activeGroup(context.store, requiredText(request.policyGroup, 'policyGroup'));
  const contact = await readUniqueContact(context.store, group.id, request);
  const requested = normaliseText(request.partnerId ?? '');
  const key = nameKey(requested);
  if (RESERVED_IDS.includes(key) || (/^\d+$/.test(key) && key.length === context.settings.mispIdLength))
    refuse('idTaken', `The id ${quoted(requested)} is reserved. Choose another.`);
  const id = await newAccountName(context, requested);
  const passwordSecret = await context.provisioning.createAccount(context.run, context.caller, id, 'PARTNER');
  const type = normaliseText(request.partnerType ?? '') || 'Auth_Partner';
  const partner = {
    id,
    groupId: group.id,
    type,
    ...contact,
    active: true,
    mispIds: [],
    ...context.created(),
  };
  await context.recordChange(
    id,
    `${quoted(contact.organizationName)} registered in the policy group ${quoted(group.name)}.`,
  );
  return { partner: await context.store.partners.save(partner), passwordSecret };
}

export async function updatePartner(
  context: WriteContext,
  before: Partner,
  request: ContactRequest,
): Promise<Partner> {
  const contact = await readUniqueContact(context.store, before.groupId, request, before);
  await context.recordChange(before.id, `The partner: ${changedFields(before, contact)}.`);
  return context.store.partners.save({ ...before, ...contact, ...context.updated() });
}

export async function setPartnerStatus(
  context: WriteContext,
  partner: Partner,
  active: boolean,
): Promise<string> {
  const message = `The partner is now ${statusOf({ active })}.`;
  await context.store.partners.save({ ...partner, active, ...context.updated() });
  await context.recordChange(partner.id, message);
  return message;
}

/** A partner that has had a key stays, because people's histories name it, and their tokens are derived from its id. */
export async function deletePartner(context: WriteContext, partner: Partner): Promise<void> {
  const { store, provisioning, run, caller } = context;
  const { id } = partner;
  const requests = await store.requests.all(tag.account(id));
  if (requests.some(({ key }) => key))
    refuse('invalid', `The partner ${quoted(id)} has had an API key, and so can only be deactivated.`);
  if ((await store.misps.all(tag.account(id))).length > 0)
    refuse('invalid', `The partner ${quoted(id)} is also a MISP. Delete that first.`);
  await store.requests.deleteAll(requests);
  const certificate = await store.certificates.get(nameKey(id));
  if (certificate) await store.certificates.delete(certificate);
  await store.partners.delete(partner);
  await provisioning.deleteAccount(run, caller, id, 'PARTNER');
  await context.recordChange(id, `Deleted the partner ${quoted(partner.organizationName)}.`);
}

export function requireActive(partner: Partner): Partner {
  return partner.active
    ? partner
    : refuse('partnerInactive', `The partner ${quoted(partner.id)} is deactivated.`);
}

async function readUniqueContact(
  store: Store,
  groupId: string,
  request: ContactRequest,
  before?: Partner,
): Promise<Contact> {
  const contact = readContact(request, before);
  const isTaken = async (wanted: string) =>
    (await store.partners.all(tag.group(groupId), wanted)).some(({ id }) => id !== before?.id);
  const emailTaken =
    (await isTaken(tag.email(contact.emailId))) &&
    new Refusal('emailTaken', 'A partner of this group has that e-mail address already.');
  if (await isTaken(tag.name(contact.organizationName))) {
    const nameTaken = new Refusal(
      'partnerNameTaken',
      `A partner of this group is called ${quoted(contact.organizationName)} already.`,
    );
    throw emailTaken ? nameTaken.precededBy(emailTaken) : nameTaken;
  }
  if (emailTaken) throw emailTaken;
  return contact;
}
