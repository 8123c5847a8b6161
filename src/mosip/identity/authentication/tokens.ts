import { createHmac, randomBytes } from 'node:crypto';
import type { Permit } from '../../partners/index.js';
import type { Person } from '../people/person.js';

const DIGITS = 36;

const asDigits = (bytes: Buffer) =>
  (BigInt(`0x${bytes.toString('hex')}`) % 10n ** BigInt(DIGITS)).toString().padStart(DIGITS, '0');

const stable = ({ salt }: Person, scope: string) =>
  asDigits(createHmac('sha256', salt).update(scope).digest());

/** The same for one person and one partner, and of no use for matching with another partner's. */
export const pairwiseToken = (person: Person, { partnerId }: Permit) =>
  stable(person, `partner:${partnerId}`);

export function authToken(person: Person, permit: Permit): string {
  if (permit.tokenType === 'partner') return pairwiseToken(person, permit);
  return permit.tokenType === 'policy'
    ? stable(person, `policy:${permit.policyId}`)
    : asDigits(randomBytes(32));
}
