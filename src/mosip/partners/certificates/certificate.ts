import { createHash, X509Certificate } from 'node:crypto';
import { quoted } from '../../../platform/index.js';
import { refuse } from '../refusals.js';

const LONGEST_CHAIN = 8;

/** SHA-256 of its DER, in upper-case hex. */
export const thumbprintOf = ({ raw }: X509Certificate) =>
  createHash('sha256').update(raw).digest('hex').toUpperCase();

export const subjectOf = ({ subject }: { subject?: string }) => (subject ?? '').replaceAll('\n', ', ');

export const expiryOf = ({ validTo }: X509Certificate) => new Date(validTo).toISOString();

export const named = (certificate: X509Certificate) => `The certificate ${quoted(subjectOf(certificate))}`;

/** From DER or PEM. Undefined unless all of it can be read. */
export function certificateIn(bytes: Buffer): X509Certificate | undefined {
  try {
    const certificate = new X509Certificate(bytes);
    // Node reads the key and the dates only when asked.
    const isWhole =
      certificate.publicKey.asymmetricKeyType &&
      Date.parse(certificate.validFrom) <= Date.parse(certificate.validTo);
    return isWhole ? certificate : undefined;
  } catch {
    return undefined;
  }
}

/** The certificates of a PEM text, in its order. */
export function readCertificates(pem: string): [X509Certificate, ...X509Certificate[]] {
  if (pem.includes('PRIVATE KEY'))
    refuse('invalid', 'certificateData: holds a private key. Send only the certificate, and keep the key.');
  // MOSIP's scripts send a file's line ends as the two characters \n.
  const blocks = pem.replace(/\\r|\\n/g, '\n').match(/(?<=-----BEGIN CERTIFICATE-----)[^-]+/g) ?? [];
  if (blocks.length > LONGEST_CHAIN)
    refuse('invalid', `certificateData: holds more than ${LONGEST_CHAIN} certificates.`);
  const [first, ...rest] = blocks.map(
    (block, index) =>
      certificateIn(Buffer.from(block, 'base64')) ??
      refuse('invalid', `certificateData: block ${index + 1} is not a certificate that can be read.`),
  );
  return [
    first ?? refuse('invalid', 'certificateData: must be PEM, from -----BEGIN CERTIFICATE----- on.'),
    ...rest,
  ];
}
