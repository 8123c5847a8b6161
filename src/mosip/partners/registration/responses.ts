import { Type } from '@sinclair/typebox';
import { CONTACT, contactOf } from '../contact.js';
import type { Partner } from '../records.js';
import { TEXT } from '../schemas.js';
import { STATUS, statusOf } from '../status.js';

export const PARTNER = Type.Object(
  {
    partnerID: TEXT,
    status: STATUS,
    ...CONTACT.properties,
    partnerType: TEXT,
    policyGroup: TEXT,
    mispIds: Type.Array(TEXT),
  },
  { title: 'Partner' },
);

export function toPartnerResponse(partner: Partner, groupName: (id: string) => string) {
  const { id: partnerID, type: partnerType, groupId, mispIds } = partner;
  return {
    partnerID,
    status: statusOf(partner),
    ...contactOf(partner),
    partnerType,
    policyGroup: groupName(groupId),
    mispIds,
  };
}

export const LISTED_PARTNER = Type.Object({ partnerID: TEXT, organizationName: TEXT, status: STATUS });

export function toListedPartner(partner: Partner) {
  return { partnerID: partner.id, organizationName: partner.organizationName, status: statusOf(partner) };
}
