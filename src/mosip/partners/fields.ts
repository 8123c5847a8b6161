import { type Static, Type } from '@sinclair/typebox';
import { quoted, normaliseText } from '../../platform/index.js';
import { hasPassed, nullable, oneOf, optional } from '../protocol/index.js';
import type { Contact, Key, Partner } from './records.js';
import { refuse } from './refusals.js';

export const text = (maxLength = 128) => Type.String({ maxLength });
export const TEXT = Type.String();
export const MAYBE_TEXT = nullable(TEXT);
export const MESSAGE = Type.Object({ message: TEXT });
export const STATUS = oneOf(['Active', 'De-Active']);
export const KEY_STATUS = oneOf(['Active', 'De-Active', 'Expired']);
export const LISTED_PARTNER = Type.Object({ partnerID: TEXT, organizationName: TEXT, status: STATUS });
export const STATUS_REQUEST = Type.Object({ status: text() });

export const CONTACT = Type.Object({
  organizationName: text(),
  contactNumber: text(32),
  emailId: text(254),
  address: text(2000),
});

export const CONTACT_CHANGE = Type.Object({
  organizationName: optional(text()),
  contactNumber: optional(text(32)),
  emailId: optional(text(254)),
  address: optional(text(2000)),
});

/** What names are compared by. */
export const folded = (name: string) =>
  normaliseText(name).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');

export const holds = (name: string, part: string | undefined) => folded(name).includes(folded(part ?? ''));

export function given(value: string | null | undefined, field: string): string {
  return normaliseText(value ?? '') || refuse('missing', `${field}: is required.`);
}

/** What is left out stays as it was. */
export function readContact(request: Static<typeof CONTACT_CHANGE>, before?: Contact): Contact {
  const read = (field: keyof Contact) => given(request[field] ?? before?.[field], field);
  const contact = {
    organizationName: read('organizationName'),
    contactNumber: read('contactNumber'),
    emailId: read('emailId'),
    address: read('address'),
  };
  if (!/^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(contact.emailId))
    refuse('badEmail', `emailId: ${quoted(contact.emailId)} is not an e-mail address.`);
  if (!/^\+?[ ()-]*(\d[ ()-]*){3,15}$/.test(contact.contactNumber))
    refuse('invalid', `contactNumber: ${quoted(contact.contactNumber)} is not a telephone number.`);
  return contact;
}

export function contactOf({ organizationName, contactNumber, emailId, address }: Contact): Contact {
  return { organizationName, contactNumber, emailId, address };
}

/** MOSIP's documents and clients spell the second status in several ways. */
export function readStatus(status: string, field = 'status'): boolean {
  const word = given(status, field).toLowerCase().replace(/[-_ ]/g, '');
  if (word === 'active') return true;
  if (['deactive', 'deactivated', 'inactive', 'suspended', 'blocked'].includes(word)) return false;
  return refuse('badStatus', `${field}: must be Active or De-Active.`);
}

export const statusOf = ({ active }: { active: boolean }): Static<typeof STATUS> =>
  active ? 'Active' : 'De-Active';

export const keyStatusOf = (key: Key): Static<typeof KEY_STATUS> =>
  key.active && hasPassed(key.expiresAt) ? 'Expired' : statusOf(key);

export function listedPartner(partner: Partner) {
  return { partnerID: partner.id, organizationName: partner.organizationName, status: statusOf(partner) };
}

/** For the audit log: `changed address, emailId`. */
export function changedFields<Value extends object>(before: Value, after: Partial<Value>): string {
  const isChanged = (field: string) =>
    JSON.stringify(before[field as keyof Value]) !== JSON.stringify(after[field as keyof Value]);
  return `changed ${Object.keys(after).filter(isChanged).join(', ') || 'nothing'}`;
}
