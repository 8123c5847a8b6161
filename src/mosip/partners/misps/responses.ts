import { Type } from '@sinclair/typebox';
import { CONTACT, contactOf } from '../contact.js';
import type { Misp } from '../records.js';
import { TEXT } from '../schemas.js';
import { KEY_STATUS, keyStatusOf, STATUS, statusOf } from '../status.js';

/** The response has the field names of both MOSIP 1.1.4 and 1.1.5. */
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

export function toMispResponse(misp: Misp) {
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
