import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { ApiError } from '../../platform/index.js';
import type { Roles } from '../roles.js';
import type { OidcSettings } from '../settings.js';
import { notSignedIn, type Principal } from './principal.js';

const TIMEOUT_MS = 5000;

/** An unknown key id makes Cadre fetch the provider's keys again, unless it fetched them less than this long ago. */
const KEY_COOLDOWN_MS = 2000;

/** Only asymmetric algorithms are accepted. With a symmetric one, anyone who can verify a token could forge one. */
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

/** Verifies the access tokens of an OpenID Connect provider. Its keys are not fetched until the first token arrives. */
export class IdentityProvider {
  #keys: Promise<JWTVerifyGetKey> | undefined;

  constructor(
    private readonly settings: OidcSettings,
    private readonly roles: Roles,
  ) {}

  async authenticate(token: string): Promise<Principal> {
    const claims = await this.#verify(token);
    // Keycloak signs ID and logout tokens with the same key as access tokens, and may give them the same audience.
    if (claims.typ === 'ID' || claims.typ === 'Logout')
      throw notSignedIn('Send the access token, not the ID token.');
    // Such a token is meant to be useless without its holder's key, and Cadre checks no proof of that key.
    if (claims.cnf !== undefined)
      throw notSignedIn(
        'The token is bound to a key or a certificate. Cadre takes only plain bearer tokens.',
      );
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
      // The token may be valid, so the response is 503. A 401 would tell the caller to sign in again.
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

/** Reads a claim by a path such as `realm_access.roles`. A segment may contain dots, as a URL or client id does. */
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
