import { randomBytes } from 'node:crypto';
import { endOf, now } from '../../protocol/index.js';
import type { Collections } from '../collections.js';
import type { Person } from '../people/person.js';
import type { IdentitySettings } from '../settings.js';
import type { AuthTransaction, HistoryEntry } from './transaction.js';

/** Call this with the person's record locked, so that a concurrent erasure cannot leave the entry behind. */
export async function appendHistory(
  { history }: Collections,
  { historyRetention }: IdentitySettings,
  { ref }: Person,
  entry: Omit<HistoryEntry, 'requestdatetime'>,
): Promise<void> {
  const time = now();
  const id = `${ref} ${time} ${randomBytes(4).toString('hex')}`;
  await history.save({ id, expiresAt: endOf(historyRetention), entry: { ...entry, requestdatetime: time } });
}

/** Returns the person's history, newest first. */
export async function historyOf(
  { history }: Collections,
  { ref }: Person,
  limit?: number,
): Promise<AuthTransaction[]> {
  const found = await history.newest({ from: `${ref} `, before: `${ref}!`, limit });
  // The sort key is stored unsealed and can be edited in the database, so the sealed id is checked too.
  return found.filter(({ id }) => id.startsWith(ref));
}
