// Every signed-in request verifies a token and signs the next. jose does both through Web Crypto's thread pool, which
// added over 2 ms to a request, so these tokens use a synchronous library.
import { createDecoder, createSigner, createVerifier, TokenError } from 'fast-jwt';
import { codeOf, type Keyring } from '../../platform/index.js';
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

export class SessionTokens {
  readonly sign: (claims: Claims) => string;
  readonly #decode = createDecoder({ complete: true });
  readonly #verifiers: Map<string | undefined, (token: string) => unknown>;

  constructor({ current, previous }: Keyring) {
    this.sign = createSigner({
      key: Buffer.from(current.signing),
      algorithm: ALGORITHM,
      header: { alg: ALGORITHM, typ: SESSION_TOKEN_TYPE, kid: current.id },
    });
    const checks = { checkTyp: SESSION_TOKEN_TYPE, requiredClaims: ['exp', 'sid', 'sub'] };
    this.#verifiers = new Map(
      [current, ...previous].map(({ id, signing }) => [
        id,
        createVerifier({ key: Buffer.from(signing), algorithms: [ALGORITHM], ...checks }),
      ]),
    );
  }

  verify(token: string): Claims {
    try {
      const { header } = this.#decode(token) as { header: { kid?: string } };
      const claims = this.#verifiers.get(header.kid)?.(token);
      if (claims) return claims as Claims;
    } catch (error) {
      if (codeOf(error) === TokenError.codes.expired)
        throw notSignedIn('The token has expired. Sign in again.');
    }
    throw notSignedIn();
  }
}
