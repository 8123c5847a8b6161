import { randomBytes } from 'node:crypto';
import { endOf, now } from '../../protocol/index.js';
import type { Files } from '../collections.js';
import type { Person } from '../people/person.js';
import type { IdentitySettings } from '../settings.js';
import type { Entry, Transaction } from './transaction.js';

/** For use while the person is held, so that nothing is left of one who is being erased. */
export async function remember(
  { history }: Files,
  { historyKept }: IdentitySettings,
  { ref }: Person,
  entry: Omit<Entry, 'requestdatetime'>,
): Promise<void> {
  const at = now();
  const id = `${ref} ${at} ${randomBytes(4).toString('hex')}`;
  await history.save({ id, expiresAt: endOf(historyKept), entry: { ...entry, requestdatetime: at } });
}

/** Newest first. */
export async function historyOf({ history }: Files, { ref }: Person, limit?: number): Promise<Transaction[]> {
  const found = await history.newest({ from: `${ref} `, before: `${ref}!`, limit });
  // The order is outside the box, where it can be edited.
  return found.filter(({ id }) => id.startsWith(ref));
}
