import { randomBytes } from 'node:crypto';
import { decodeProtectedHeader } from 'jose';
import { ADMIN } from '../roles.js';
import type { Services } from '../services.js';
import { SESSION_TOKEN_TYPE } from '../sessions/session-token.js';
import type { OidcSettings } from '../settings.js';
import { API_TOKEN_PREFIX } from '../tokens/api-tokens.js';
import { digestOf, matchesDigest } from './digest.js';
import { IdentityProvider } from './identity-provider.js';
import { notSignedIn, type Principal } from './principal.js';

/** Recognises the kind of a bearer token, and passes it to the service that verifies that kind. */
export class BearerTokens {
  /** An ADMIN token for programs on this machine that can read the data folder. It lasts as long as this process. */
  readonly localToken = `local_${randomBytes(24).toString('hex')}`;
  readonly #localDigest = digestOf(this.localToken);
  readonly #provider: IdentityProvider | undefined;

  constructor(
    private readonly services: Services,
    oidc: OidcSettings | undefined,
  ) {
    this.#provider = oidc && new IdentityProvider(oidc, services.roles);
  }

  async authenticate(authorization: string): Promise<Principal> {
    const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    if (!token) throw notSignedIn('The Authorization header must read: Bearer <token>');
    if (matchesDigest(token, this.#localDigest)) return { name: 'local', via: 'local', roles: [ADMIN] };
    if (token.startsWith(API_TOKEN_PREFIX)) return this.services.tokens.authenticate(token);
    if (!this.#provider || isSessionToken(token)) return this.services.sessions.authenticate(token);
    const principal = await this.#provider.authenticate(token);
    return { ...principal, name: await this.services.providerNames.nameFor(principal.name ?? '') };
  }
}

function isSessionToken(token: string): boolean {
  try {
    return decodeProtectedHeader(token).typ === SESSION_TOKEN_TYPE;
  } catch {
    return false;
  }
}
