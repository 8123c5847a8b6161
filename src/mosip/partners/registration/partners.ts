import { nameKey } from '../../../access/index.js';
import type { Static } from '@sinclair/typebox';
import { normaliseText, quoted } from '../../../platform/index.js';
import { type CONTACT_CHANGE, readContact } from '../contact.js';
import type { WriteContext } from '../context.js';
import { changedFields, requiredText } from '../fields.js';
import { activeGroup } from '../groups/groups.js';
import { newAccountName } from '../ids.js';
import type { Contact, Partner } from '../records.js';
import { refuse } from '../refusals.js';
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
  if (await isTaken(tag.name(contact.organizationName)))
    refuse(
      'partnerNameTaken',
      `A partner of this group is called ${quoted(contact.organizationName)} already.`,
    );
  if (await isTaken(tag.email(contact.emailId)))
    refuse('emailTaken', 'A partner of this group has that e-mail address already.');
  return contact;
}
