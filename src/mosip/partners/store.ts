import { nameKey } from '../../access/index.js';
import type { Run, Vault } from '../../platform/index.js';
import { foldName } from './fields.js';
import type {
  Authority,
  Group,
  KeyRequest,
  Manager,
  Misp,
  Partner,
  PartnerCertificate,
  Policy,
} from './records.js';

export type Store = ReturnType<typeof openStore>;

export const tag = {
  group: (id: string) => `group:${id}`,
  name: (name: string) => `name:${foldName(name)}`,
  email: (address: string) => `email:${foldName(address)}`,
  account: (username: string) => `account:${nameKey(username)}`,
  misp: (id: string) => `misp:${id}`,
  domain: (domain: string) => `domain:${domain}`,
};

/** The module's collections. All are sealed, because their records grant access. */
export function openStore(vault: Vault, run?: Run) {
  const collection = vault.collections(run);
  return {
    groups: collection<Group>('policy-group', ({ id, name, createdAt }) => ({
      name: id,
      order: createdAt,
      tags: [tag.name(name)],
    })),
    managers: collection<Manager>('manager', ({ username, groupId }) => ({
      name: nameKey(username),
      tags: [tag.group(groupId)],
    })),
    policies: collection<Policy>('policy', ({ id, groupId, name, createdAt }) => ({
      name: id,
      order: createdAt,
      tags: [tag.group(groupId), tag.name(name)],
    })),
    misps: collection<Misp>('misp', ({ id, organizationName, username, createdAt }) => ({
      name: id,
      order: createdAt,
      tags: [tag.name(organizationName), tag.account(username)],
    })),
    partners: collection<Partner>(
      'partner',
      ({ id, groupId, organizationName, emailId, mispIds, createdAt }) => ({
        name: nameKey(id),
        order: createdAt,
        tags: [tag.group(groupId), tag.name(organizationName), tag.email(emailId), ...mispIds.map(tag.misp)],
      }),
    ),
    requests: collection<KeyRequest>('key-request', ({ id, groupId, partnerId, createdAt }) => ({
      name: id,
      order: createdAt,
      tags: [tag.group(groupId), tag.account(partnerId)],
    })),
    // Records stay in these two collections after a key is replaced or deleted, so that no key is issued twice.
    licenceKeys: collection<{ value: string; mispId: string }>('licence-key', ({ value }) => ({
      name: value,
    })),
    apiKeys: collection<{ value: string; requestId: string }>('api-key', ({ value }) => ({ name: value })),
    counters: collection<{ name: string; last: number }>('counter', ({ name }) => ({ name })),
    authorities: collection<Authority>('authority', ({ id, domain }) => ({
      name: `${domain}:${id}`,
      tags: [tag.domain(domain)],
    })),
    certificates: collection<PartnerCertificate>('certificate', ({ username }) => ({
      name: nameKey(username),
    })),
  };
}
