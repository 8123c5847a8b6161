import type { PolicyFile } from './policies/policy-file.js';

export interface ChangeMetadata {
  createdBy: string | null;
  createdAt: string;
  updatedBy: string | null;
  updatedAt: string;
}

export interface Contact {
  organizationName: string;
  contactNumber: string;
  emailId: string;
  address: string;
}

/** A licence key or an API key. */
export interface Key {
  value: string;
  active: boolean;
  expiresAt: string;
}

export interface Group extends ChangeMetadata {
  id: string;
  name: string;
  desc: string;
  active: boolean;
}

export interface Manager {
  username: string;
  groupId: string;
}

export interface Policy extends ChangeMetadata {
  id: string;
  groupId: string;
  name: string;
  desc: string;
  type: string;
  version: string;
  file: PolicyFile;
  active: boolean;
  publishedAt: string | null;
  validTill: string | null;
}

export interface Misp extends Contact, ChangeMetadata {
  id: string;
  username: string;
  active: boolean;
  licence: Key;
}

export interface Partner extends Contact, ChangeMetadata {
  /** The id is also the user name of the partner's account. */
  id: string;
  groupId: string;
  type: string;
  active: boolean;
  mispIds: string[];
}

export interface KeyRequest extends ChangeMetadata {
  id: string;
  partnerId: string;
  groupId: string;
  askedPolicyId: string;
  useCase: string;
  state: 'In Progress' | 'Approved' | 'Rejected' | 'Issued';
  /** Defined once the request is approved. */
  key?: Key;
  /** Defined once the key is issued. */
  policyId?: string;
}

export const DOMAINS = ['AUTH', 'DEVICE', 'FTM'] as const;

export type Domain = (typeof DOMAINS)[number];

export interface Authority {
  /** The certificate's thumbprint. */
  id: string;
  domain: Domain;
  pem: string;
}

export interface PartnerCertificate {
  id: string;
  /** The user name of the partner or provider that owns the certificate. */
  username: string;
  domain: Domain;
  uploaded: string;
  /** A certificate with the same key and subject as the uploaded one, signed by Cadre. */
  signed: string;
  /** The thumbprints of the trusted authorities in its chain. */
  authorityIds: string[];
  /** The earliest expiry in its chain. */
  expiresAt: string;
  uploadedAt: string;
}
