import type { PolicyFile } from './policies/policy-file.js';

export interface Stamped {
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

export interface Group extends Stamped {
  id: string;
  name: string;
  desc: string;
  active: boolean;
}

export interface Manager {
  username: string;
  groupId: string;
}

export interface Policy extends Stamped {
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

export interface Misp extends Contact, Stamped {
  id: string;
  username: string;
  active: boolean;
  licence: Key;
}

export interface Partner extends Contact, Stamped {
  /** Also the name of its account. */
  id: string;
  groupId: string;
  type: string;
  active: boolean;
  mispIds: string[];
}

export interface KeyRequest extends Stamped {
  id: string;
  partnerId: string;
  groupId: string;
  askedPolicyId: string;
  useCase: string;
  state: 'In Progress' | 'Approved' | 'Rejected' | 'Issued';
  /** From its approval on. */
  key?: Key;
  /** Once it is issued. */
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

export interface HeldCertificate {
  id: string;
  /** Of a partner's account, or a provider's. */
  username: string;
  domain: Domain;
  uploaded: string;
  /** The same key and subject, signed by Cadre. */
  signed: string;
  /** The trusted authorities of its chain. */
  authorityIds: string[];
  /** The earliest end in its chain. */
  expiresAt: string;
  uploadedAt: string;
}
