import { randomBytes } from 'node:crypto';
import { decodeProtectedHeader } from 'jose';
import { ADMIN } from '../roles.js';
import type { Services } from '../services.js';
import { SESSION_TOKEN_TYPE } from '../sessions/sessions.js';
import type { OidcSettings } from '../settings.js';
import { API_TOKEN_PREFIX } from '../tokens/api-tokens.js';
import { IdentityProvider } from './identity-provider.js';
import { digestOf, type Identity, matchesDigest, notSignedIn } from './principal.js';

/** Tells the kinds of bearer token apart, and has each checked by its issuer. */
export class Credentials {
  /** For programs on this machine that can read the data folder. It ends with this process. */
  readonly localToken = `local_${randomBytes(24).toString('hex')}`;
  readonly #provider: IdentityProvider | undefined;

  constructor(
    private readonly services: Services,
    oidc: OidcSettings | undefined,
  ) {
    this.#provider = oidc && new IdentityProvider(oidc, services.roles);
  }

  async identify(authorization: string): Promise<Identity> {
    const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    if (!token) throw notSignedIn('The Authorization header must read: Bearer <token>');
    if (matchesDigest(token, digestOf(this.localToken)))
      return { name: 'local', via: 'local', roles: [ADMIN] };
    if (token.startsWith(API_TOKEN_PREFIX)) return this.services.tokens.identify(token);
    return (this.#provider && !isSessionToken(token) ? this.#provider : this.services.sessions).identify(
      token,
    );
  }
}

function isSessionToken(token: string): boolean {
  try {
    return decodeProtectedHeader(token).typ === SESSION_TOKEN_TYPE;
  } catch {
    return false;
  }
}
