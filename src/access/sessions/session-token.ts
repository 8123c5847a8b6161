// A session's token is a JWT signed with HS256. It is signed and verified here, and not by jose, because that happens on
// every request, and jose's Web Crypto calls cost about thirty times as much as the HMAC itself.
import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Keyring } from '../../platform/index.js';
import { notSignedIn } from '../auth/principal.js';

export const SESSION_TOKEN_TYPE = 'cadre-session+jwt';

interface Claims {
  /** The session's id. */
  sid: string;
  /** The user name. */
  sub: string;
  iat: number;
  exp: number;
}

export function signSessionToken({ current }: Keyring, claims: Claims): string {
  const content = [{ alg: 'HS256', typ: SESSION_TOKEN_TYPE, kid: current.id }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${content}.${signatureOf(content, current.signing)}`;
}

/**
 * The header is not read, so a sender cannot choose the algorithm. The signing keys sign nothing else, so a token with
 * a valid signature has the claims that `signSessionToken` gave it.
 */
export function verifySessionToken({ current, previous }: Keyring, token: string): Claims {
  const [, content = '', claims = '', signature] = /^([\w-]+\.([\w-]+))\.([\w-]{43})$/.exec(token) ?? [];
  const isSigned =
    signature &&
    [current, ...previous].some(({ signing }) =>
      timingSafeEqual(Buffer.from(signature), Buffer.from(signatureOf(content, signing))),
    );
  if (!isSigned) throw notSignedIn();
  const verified = JSON.parse(Buffer.from(claims, 'base64url').toString()) as Claims;
  if (verified.exp * 1000 > Date.now()) return verified;
  throw notSignedIn('The token has expired. Sign in again.');
}

function signatureOf(content: string, key: Uint8Array): string {
  return createHmac('sha256', key).update(content).digest('base64url');
}
