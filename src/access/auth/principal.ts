import { ApiError, type Caller } from '../../platform/index.js';

/** Who the caller is, as established by a credential. */
export interface Principal extends Pick<Caller, 'name' | 'via' | 'credentialId' | 'roles' | 'prefersUserId'> {
  /** A new token that replaces the one that the caller sent. */
  freshToken?: string;
}

export const ANONYMOUS: Principal = { name: null, via: 'none', roles: [] };

export function notSignedIn(message = 'The token is not valid. Sign in again.'): ApiError {
  return new ApiError('UNAUTHENTICATED', message);
}

/** Returns the caller's session, for operations that only a user who signed in with a password may call. */
export function sessionOf({ via, name, credentialId }: Caller): { id: string; username: string } {
  if (via === 'session' && name !== null && credentialId) return { id: credentialId, username: name };
  throw new ApiError(
    'FORBIDDEN',
    'This needs a session from POST /v1/auth/login, and not another kind of token.',
  );
}
