import { Type } from '@sinclair/typebox';
import { hasPassed, nullable, oneOf } from '../../protocol/index.js';
import type { AuthState } from '../collections.js';
import type { Vid } from './person.js';

export const VID = Type.Object(
  {
    VID: Type.String(),
    vidType: Type.String(),
    vidStatus: oneOf(['ACTIVE', 'EXPIRED', 'USED', 'REVOKED']),
    validTill: nullable(Type.String()),
    transactionsLeft: nullable(Type.Integer()),
  },
  { title: 'Vid' },
);

export function presentVid(
  { vid, type, expiresAt, transactionLimit, isRevoked }: Vid,
  state?: AuthState,
): typeof VID.static {
  const transactionsLeft =
    transactionLimit === null ? null : Math.max(0, transactionLimit - (state?.vidUses?.[vid] ?? 0));
  const vidStatus = isRevoked
    ? 'REVOKED'
    : transactionsLeft === 0
      ? 'USED'
      : hasPassed(expiresAt)
        ? 'EXPIRED'
        : 'ACTIVE';
  return { VID: vid, vidType: type, vidStatus, validTill: expiresAt, transactionsLeft };
}
