import { sign, X509Certificate } from 'node:crypto';
import { decodeProtectedHeader, flattenedVerify } from 'jose';
import { certificateIn, type OwnKey } from '../../partners/index.js';
import { bytesOf } from './ciphers.js';

const LONGEST_CHAIN = 8;

export type Chain = [X509Certificate, ...X509Certificate[]];

export type Verdict =
  { fault: 'no certificate' | 'bad certificate' | 'bad signature' } | { chain: Chain; payload: Buffer };

/**
 * Checks a compact JWS against the certificate in its own header. Whether that is to be trusted is another question.
 * @param detached the signed bytes, when the JWS leaves them out
 */
export async function verifyJws(jws: string, detached?: Buffer): Promise<Verdict> {
  const [header = '', inside = '', signature, more] = jws.trim().split('.');
  const x5c = certificatesNamedBy(header);
  if (signature === undefined || more !== undefined || !Array.isArray(x5c)) return { fault: 'bad signature' };
  if (x5c.length === 0) return { fault: 'no certificate' };
  // Clients send DER, or the whole PEM text in either alphabet of base64. Node reads them all.
  const [signer, ...rest] = x5c
    .slice(0, LONGEST_CHAIN)
    .map((entry: unknown) => certificateIn(bytesOf(String(entry))));
  const links = rest.filter((link) => link !== undefined);
  if (!signer) return { fault: 'bad certificate' };
  const parts = { protected: header, payload: detached?.toString('base64url') ?? inside, signature };
  return flattenedVerify(parts, signer.publicKey, { algorithms: ['RS256'] }).then<Verdict, Verdict>(
    () => ({ chain: [signer, ...links], payload: bytesOf(parts.payload) }),
    () => ({ fault: 'bad signature' }),
  );
}

/** A JWS without its middle part. It is made with Node's own call, since failures are sent without waiting. */
export function detachedSignature({ pem, thumbprint, privateKey }: OwnKey, bytes: Buffer): string {
  const x5c = [new X509Certificate(pem).raw.toString('base64')];
  const fields = { alg: 'RS256', x5c, 'x5t#S256': Buffer.from(thumbprint, 'hex').toString('base64url') };
  const header = Buffer.from(JSON.stringify(fields)).toString('base64url');
  return `${header}..${sign('sha256', Buffer.from(`${header}.${bytes.toString('base64url')}`), privateKey).toString('base64url')}`;
}

function certificatesNamedBy(header: string): unknown {
  try {
    return decodeProtectedHeader({ protected: header }).x5c ?? [];
  } catch {
    return undefined;
  }
}
