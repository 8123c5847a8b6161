import { createHash, timingSafeEqual } from 'node:crypto';
import { ApiError, type Caller } from '../../platform/index.js';

/** What a credential proves. */
export interface Identity extends Pick<Caller, 'name' | 'via' | 'credentialId' | 'roles'> {
  /** The token that takes this one's place. */
  freshToken?: string;
}

export function notSignedIn(message = 'The token is not valid. Sign in again.'): ApiError {
  return new ApiError('UNAUTHENTICATED', message);
}

/** For what only a person who has just given their password may do. */
export function sessionOf({ via, name, credentialId }: Caller): { id: string; username: string } {
  if (via === 'session' && name !== null && credentialId) return { id: credentialId, username: name };
  throw new ApiError(
    'FORBIDDEN',
    'This needs a session from POST /v1/auth/login, and not another kind of token.',
  );
}

/** A quick hash is enough for a token, which is random and long. */
export function digestOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

export function matchesDigest(token: string, digest: string): boolean {
  return timingSafeEqual(Buffer.from(digestOf(token)), Buffer.from(digest));
}
