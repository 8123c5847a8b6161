import { endOf, hasPassed, type Period } from '../protocol/index.js';
import type { Key } from './records.js';

/** Reactivating a key that is deactivated or has expired starts its time anew. */
export function withStatus(key: Key, active: boolean, validity: Period): Key {
  const restarts = active && (!key.active || hasPassed(key.expiresAt));
  return { ...key, active, expiresAt: restarts ? endOf(validity) : key.expiresAt };
}
