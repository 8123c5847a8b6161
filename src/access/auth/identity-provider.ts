import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { ApiError } from '../../platform/index.js';
import type { Roles } from '../roles.js';
import type { OidcSettings } from '../settings.js';
import { type Identity, notSignedIn } from './principal.js';

const TIMEOUT_MS = 5000;

/** A token with an unknown key id has the keys fetched again, unless they came less than this long ago. */
const KEY_COOLDOWN_MS = 2000;

/** Those with a public key. With any other, whoever can check a token could make one. */
const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];

/** Checks the access tokens of an OpenID Connect provider. It is first asked for its keys when one arrives. */
export class IdentityProvider {
  #keys: Promise<JWTVerifyGetKey> | undefined;

  constructor(
    private readonly settings: OidcSettings,
    private readonly roles: Roles,
  ) {}

  async identify(token: string): Promise<Identity> {
    const claims = await this.#verify(token);
    // Keycloak signs these with the same key, and may address them to the same client.
    if (claims.typ === 'ID' || claims.typ === 'Logout')
      throw notSignedIn('Send the access token, not the ID token.');
    const name = [claimAt(claims, this.settings.nameClaim), claims.sub].find(
      (text) => typeof text === 'string' && text,
    );
    if (typeof name !== 'string') throw notSignedIn('The token names no user.');
    const granted = claimAt(claims, this.settings.rolesClaim);
    const names: unknown[] = typeof granted === 'string' ? granted.split(/[\s,]+/) : [granted].flat();
    return { name, via: 'oidc', roles: this.roles.known(names) };
  }

  async #verify(token: string): Promise<JWTPayload> {
    const { issuer, audience } = this.settings;
    try {
      const checks = { issuer, audience, algorithms: ALGORITHMS, requiredClaims: ['exp'], clockTolerance: 5 };
      return (await jwtVerify(token, this.#keyFor, checks)).payload;
    } catch (error) {
      if (error instanceof ApiError) throw error;
      if (error instanceof errors.JWTExpired) throw notSignedIn('The token has expired. Get a new one.');
      const claim = error instanceof errors.JWTClaimValidationFailed ? error.claim : undefined;
      throw notSignedIn(claim && `The token's ${claim} claim is not what Cadre expects.`);
    }
  }

  readonly #keyFor: JWTVerifyGetKey = async (...token) => {
    try {
      this.#keys ??= this.#discover().catch((error: unknown) => {
        this.#keys = undefined;
        throw error;
      });
      return await (
        await this.#keys
      )(...token);
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys)
        throw cause;
      // The token may be sound, so its holder must not be told to sign in again.
      throw new ApiError(
        'UNAVAILABLE',
        "The identity provider's keys cannot be fetched. Try again shortly.",
        { cause },
      );
    }
  };

  async #discover(): Promise<JWTVerifyGetKey> {
    const { issuer } = this.settings;
    const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
    const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS), redirect: 'error' });
    if (!response.ok) throw new Error(`${address} answered ${response.status}.`);
    const found = (await response.json()) as { issuer?: string; jwks_uri?: string };
    if (found.issuer !== issuer)
      throw new Error(`CADRE_OIDC_ISSUER must be exactly ${String(found.issuer)}.`);
    return createRemoteJWKSet(new URL(found.jwks_uri ?? ''), {
      timeoutDuration: TIMEOUT_MS,
      cooldownDuration: KEY_COOLDOWN_MS,
    });
  }
}

/** Follows a path such as `realm_access.roles`. A name on it may hold dots of its own, as a URL or a client id does. */
function claimAt(value: unknown, path: string): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [name, inner] of Object.entries(value)) {
    const found: unknown =
      path === name
        ? inner
        : path.startsWith(`${name}.`)
          ? claimAt(inner, path.slice(name.length + 1))
          : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}
