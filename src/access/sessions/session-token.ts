import { errors, jwtVerify, SignJWT } from 'jose';
import type { Keyring } from '../../platform/index.js';
import { notSignedIn } from '../auth/principal.js';

export const SESSION_TOKEN_TYPE = 'cadre-session+jwt';

const ALGORITHM = 'HS256';

interface Claims {
  /** The session's id. */
  sid: string;
  /** The user name. */
  sub: string;
  iat: number;
  exp: number;
}

export function signSessionToken({ current }: Keyring, claims: Claims): Promise<string> {
  return new SignJWT({ ...claims })
    .setProtectedHeader({ alg: ALGORITHM, typ: SESSION_TOKEN_TYPE, kid: current.id })
    .sign(current.signing);
}

export async function verifySessionToken(keyring: Keyring, token: string): Promise<Claims> {
  const keyFor = ({ kid }: { kid?: string }) => (keyring.find(kid) ?? keyring.current).signing;
  const checks = { algorithms: [ALGORITHM], typ: SESSION_TOKEN_TYPE, requiredClaims: ['exp', 'sid', 'sub'] };
  try {
    return (await jwtVerify<Claims>(token, keyFor, checks)).payload;
  } catch (error) {
    throw notSignedIn(
      error instanceof errors.JWTExpired ? 'The token has expired. Sign in again.' : undefined,
    );
  }
}
