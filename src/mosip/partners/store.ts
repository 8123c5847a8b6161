import { nameKey } from '../../access/index.js';
import type { Run, Vault } from '../../platform/index.js';
import { folded } from './fields.js';
import type {
  Authority,
  Group,
  HeldCertificate,
  KeyRequest,
  Manager,
  Misp,
  Partner,
  Policy,
} from './records.js';

export type Books = ReturnType<typeof openBooks>;

export const tag = {
  group: (id: string) => `group:${id}`,
  name: (name: string) => `name:${folded(name)}`,
  email: (address: string) => `email:${folded(address)}`,
  account: (username: string) => `account:${nameKey(username)}`,
  misp: (id: string) => `misp:${id}`,
  domain: (domain: string) => `domain:${domain}`,
};

/** All that the module keeps. It grants access, so all of it is sealed. */
export function openBooks(vault: Vault, run?: Run) {
  const drawer = vault.collections(run);
  return {
    groups: drawer<Group>('policy-group', ({ id, name, createdAt }) => ({
      name: id,
      order: createdAt,
      tags: [tag.name(name)],
    })),
    managers: drawer<Manager>('manager', ({ username, groupId }) => ({
      name: nameKey(username),
      tags: [tag.group(groupId)],
    })),
    policies: drawer<Policy>('policy', ({ id, groupId, name, createdAt }) => ({
      name: id,
      order: createdAt,
      tags: [tag.group(groupId), tag.name(name)],
    })),
    misps: drawer<Misp>('misp', ({ id, organizationName, username, createdAt }) => ({
      name: id,
      order: createdAt,
      tags: [tag.name(organizationName), tag.account(username)],
    })),
    partners: drawer<Partner>(
      'partner',
      ({ id, groupId, organizationName, emailId, mispIds, createdAt }) => ({
        name: nameKey(id),
        order: createdAt,
        tags: [tag.group(groupId), tag.name(organizationName), tag.email(emailId), ...mispIds.map(tag.misp)],
      }),
    ),
    requests: drawer<KeyRequest>('key-request', ({ id, groupId, partnerId, createdAt }) => ({
      name: id,
      order: createdAt,
      tags: [tag.group(groupId), tag.account(partnerId)],
    })),
    // These two outlive their keys, so that none is ever given out twice.
    licenceKeys: drawer<{ value: string; mispId: string }>('licence-key', ({ value }) => ({ name: value })),
    apiKeys: drawer<{ value: string; requestId: string }>('api-key', ({ value }) => ({ name: value })),
    counters: drawer<{ name: string; last: number }>('counter', ({ name }) => ({ name })),
    authorities: drawer<Authority>('authority', ({ id, domain }) => ({
      name: `${domain}:${id}`,
      tags: [tag.domain(domain)],
    })),
    certificates: drawer<HeldCertificate>('certificate', ({ username }) => ({ name: nameKey(username) })),
  };
}
