import { createHmac, randomBytes } from 'node:crypto';
import type { PartnerPolicy } from '../../partners/index.js';
import type { Person } from '../people/person.js';

const DIGITS = 36;

const asDigits = (bytes: Buffer) =>
  (BigInt(`0x${bytes.toString('hex')}`) % 10n ** BigInt(DIGITS)).toString().padStart(DIGITS, '0');

const derivedToken = ({ salt }: Person, scope: string) =>
  asDigits(createHmac('sha256', salt).update(scope).digest());

/** This token is stable for one person and one partner, and cannot be correlated with another partner's token. */
export const pairwiseToken = (person: Person, { partnerId }: PartnerPolicy) =>
  derivedToken(person, `partner:${partnerId}`);

export function authToken(person: Person, policy: PartnerPolicy): string {
  if (policy.tokenType === 'partner') return pairwiseToken(person, policy);
  return policy.tokenType === 'policy'
    ? derivedToken(person, `policy:${policy.policyId}`)
    : asDigits(randomBytes(32));
}
