import { nameKey } from '../../../access/index.js';
import type { Static } from '@sinclair/typebox';
import { quoted, normaliseText } from '../../../platform/index.js';
import type { WritingDesk } from '../context.js';
import { changedFields, type CONTACT_CHANGE, given, readContact, statusOf } from '../fields.js';
import { activeGroup } from '../groups/groups.js';
import { newAccountName } from '../ids.js';
import type { Contact, Partner } from '../records.js';
import { refuse } from '../refusals.js';
import { type Books, tag } from '../store.js';

type ContactRequest = Static<typeof CONTACT_CHANGE>;

interface Registration extends ContactRequest {
  policyGroup: string;
  partnerId?: string | null;
  partnerType?: string | null;
}

const WORDS_OF_ROUTES = ['apikey', 'certificate'];

export async function register(desk: WritingDesk, request: Registration) {
  const group = await activeGroup(desk.books, given(request.policyGroup, 'policyGroup'));
  const contact = await readUniqueContact(desk.books, group.id, request);
  const asked = normaliseText(request.partnerId ?? '');
  const key = nameKey(asked);
  if (WORDS_OF_ROUTES.includes(key) || (/^\d+$/.test(key) && key.length === desk.settings.mispIdLength))
    refuse('idTaken', `The id ${quoted(asked)} is kept for other uses.`);
  const id = await newAccountName(desk, asked);
  const passwordSecret = await desk.enrolment.open(desk.run, desk.caller, id, 'PARTNER');
  const type = normaliseText(request.partnerType ?? '') || 'Auth_Partner';
  const partner = { id, groupId: group.id, type, ...contact, active: true, mispIds: [], ...desk.created() };
  await desk.note(
    id,
    `${quoted(contact.organizationName)} registered in the policy group ${quoted(group.name)}.`,
  );
  return { partner: await desk.books.partners.save(partner), passwordSecret };
}

export async function updatePartner(
  desk: WritingDesk,
  before: Partner,
  request: ContactRequest,
): Promise<Partner> {
  const contact = await readUniqueContact(desk.books, before.groupId, request, before);
  await desk.note(before.id, `The partner: ${changedFields(before, contact)}.`);
  return desk.books.partners.save({ ...before, ...contact, ...desk.updated() });
}

export async function setPartnerStatus(
  desk: WritingDesk,
  partner: Partner,
  active: boolean,
): Promise<string> {
  const message = `The partner is now ${statusOf({ active })}.`;
  await desk.books.partners.save({ ...partner, active, ...desk.updated() });
  await desk.note(partner.id, message);
  return message;
}

export function requireActive(partner: Partner): Partner {
  return partner.active
    ? partner
    : refuse('partnerInactive', `The partner ${quoted(partner.id)} is deactivated.`);
}

async function readUniqueContact(
  books: Books,
  groupId: string,
  request: ContactRequest,
  before?: Partner,
): Promise<Contact> {
  const contact = readContact(request, before);
  const isTaken = async (wanted: string) =>
    (await books.partners.all(tag.group(groupId), wanted)).some(({ id }) => id !== before?.id);
  if (await isTaken(tag.name(contact.organizationName)))
    refuse(
      'partnerNameTaken',
      `A partner of this group is called ${quoted(contact.organizationName)} already.`,
    );
  if (await isTaken(tag.email(contact.emailId)))
    refuse('emailTaken', 'A partner of this group has that e-mail address already.');
  return contact;
}
