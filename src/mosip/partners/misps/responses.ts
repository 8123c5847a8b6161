import { Type } from '@sinclair/typebox';
import { CONTACT, contactOf, KEY_STATUS, keyStatusOf, STATUS, statusOf, TEXT } from '../fields.js';
import type { Misp } from '../records.js';

/** With the names of MOSIP 1.1.4 and of 1.1.5. */
export const MISP = Type.Object(
  {
    mispID: TEXT,
    providerId: TEXT,
    mispStatus: STATUS,
    ...CONTACT.properties,
    userName: TEXT,
    licenseKey: TEXT,
    licenseKeyStatus: KEY_STATUS,
    licenseKeyExpiry: TEXT,
  },
  { title: 'Misp' },
);

export function presentMisp(misp: Misp) {
  return {
    mispID: misp.id,
    providerId: misp.id,
    mispStatus: statusOf(misp),
    ...contactOf(misp),
    userName: misp.username,
    licenseKey: misp.licence.value,
    licenseKeyStatus: keyStatusOf(misp.licence),
    licenseKeyExpiry: misp.licence.expiresAt,
  };
}
