import { type Static, Type } from '@sinclair/typebox';
import { quoted } from '../../platform/index.js';
import { optional } from '../protocol/index.js';
import { requiredText } from './fields.js';
import type { Contact } from './records.js';
import { refuse } from './refusals.js';
import { text } from './schemas.js';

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

/** Validates contact details. A field that the request omits keeps its value from `before`. */
export function readContact(request: Static<typeof CONTACT_CHANGE>, before?: Contact): Contact {
  const read = (field: keyof Contact) => requiredText(request[field] ?? before?.[field], field);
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
