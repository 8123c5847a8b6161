import { sign, X509Certificate } from 'node:crypto';
import { decodeProtectedHeader, flattenedVerify } from 'jose';
import { type OwnKey, parseCertificate } from '../../partners/index.js';
import { bytesOf } from './ciphers.js';

const MAX_CHAIN_LENGTH = 8;

export type Chain = [X509Certificate, ...X509Certificate[]];

export type JwsResult =
  { problem: 'no certificate' | 'bad certificate' | 'bad signature' } | { chain: Chain; payload: Buffer };

/**
 * Verifies a compact JWS against the certificate in its own header. The caller must decide whether to trust that
 * certificate.
 * @param detached the signed bytes, when the JWS has a detached payload
 */
export async function verifyJws(jws: string, detached?: Buffer): Promise<JwsResult> {
  const [header = '', payload = '', signature, extra] = jws.trim().split('.');
  const x5c = x5cOf(header);
  if (signature === undefined || extra !== undefined || !Array.isArray(x5c))
    return { problem: 'bad signature' };
  if (x5c.length === 0) return { problem: 'no certificate' };
  // Clients send DER, or the whole PEM text, in base64 or base64url. Node reads all of these.
  const [signer, ...rest] = x5c
    .slice(0, MAX_CHAIN_LENGTH)
    .map((entry: unknown) => parseCertificate(bytesOf(String(entry))));
  const issuers = rest.filter((issuer) => issuer !== undefined);
  if (!signer) return { problem: 'bad certificate' };
  const parts = { protected: header, payload: detached?.toString('base64url') ?? payload, signature };
  return flattenedVerify(parts, signer.publicKey, { algorithms: ['RS256'] }).then<JwsResult, JwsResult>(
    () => ({ chain: [signer, ...issuers], payload: bytesOf(parts.payload) }),
    () => ({ problem: 'bad signature' }),
  );
}

/**
 * Makes a JWS with a detached payload. It uses Node's `sign` rather than jose, because error responses are sent
 * synchronously.
 */
export function detachedSignature({ pem, thumbprint, privateKey }: OwnKey, bytes: Buffer): string {
  const x5c = [new X509Certificate(pem).raw.toString('base64')];
  const fields = { alg: 'RS256', x5c, 'x5t#S256': Buffer.from(thumbprint, 'hex').toString('base64url') };
  const header = Buffer.from(JSON.stringify(fields)).toString('base64url');
  return `${header}..${sign('sha256', Buffer.from(`${header}.${bytes.toString('base64url')}`), privateKey).toString('base64url')}`;
}

function x5cOf(header: string): unknown {
  try {
    return decodeProtectedHeader({ protected: header }).x5c ?? [];
  } catch {
    return undefined;
  }
}
