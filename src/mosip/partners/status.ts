import { type Static, Type } from '@sinclair/typebox';
import { endOf, hasPassed, oneOf, type Period } from '../protocol/index.js';
import { requiredText } from './fields.js';
import type { Key } from './records.js';
import { refuse } from './refusals.js';
import { text } from './schemas.js';

export const STATUS = oneOf(['Active', 'De-Active']);
export const KEY_STATUS = oneOf(['Active', 'De-Active', 'Expired']);
export const STATUS_REQUEST = Type.Object({ status: text() });

/** Returns whether the status is Active. MOSIP's documents and clients spell De-Active in several ways. */
export function readStatus(status: string, field = 'status'): boolean {
  const word = requiredText(status, field).toLowerCase().replace(/[-_ ]/g, '');
  if (word === 'active') return true;
  if (['deactive', 'deactivated', 'inactive', 'suspended', 'blocked'].includes(word)) return false;
  return refuse('badStatus', `${field}: must be Active or De-Active.`);
}

export const statusOf = ({ active }: { active: boolean }): Static<typeof STATUS> =>
  active ? 'Active' : 'De-Active';

export const keyStatusOf = (key: Key): Static<typeof KEY_STATUS> =>
  key.active && hasPassed(key.expiresAt) ? 'Expired' : statusOf(key);

/** Reactivating a key that is deactivated or has expired restarts its validity period. */
export function withStatus(key: Key, active: boolean, validity: Period): Key {
  const restarts = active && (!key.active || hasPassed(key.expiresAt));
  return { ...key, active, expiresAt: restarts ? endOf(validity) : key.expiresAt };
}
