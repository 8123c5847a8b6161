import { createHash, X509Certificate } from 'node:crypto';
import { quoted } from '../../../platform/index.js';
import { refuse } from '../refusals.js';

const MAX_CHAIN_LENGTH = 8;

/** The SHA-256 hash of the certificate's DER encoding, in upper-case hex. */
export const thumbprintOf = ({ raw }: X509Certificate) =>
  createHash('sha256').update(raw).digest('hex').toUpperCase();

export const subjectOf = ({ subject }: { subject?: string }) => (subject ?? '').replaceAll('\n', ', ');

export const expiryOf = ({ validTo }: X509Certificate) => new Date(validTo).toISOString();

export const describeCertificate = (certificate: X509Certificate) =>
  `The certificate ${quoted(subjectOf(certificate))}`;

/** Parses DER or PEM. Returns undefined if any part of the certificate is malformed. */
export function parseCertificate(bytes: Buffer): X509Certificate | undefined {
  try {
    const certificate = new X509Certificate(bytes);
    // Node parses the key and the dates lazily, so they are read here to detect malformed ones.
    const isWellFormed =
      certificate.publicKey.asymmetricKeyType &&
      Date.parse(certificate.validFrom) <= Date.parse(certificate.validTo);
    return isWellFormed ? certificate : undefined;
  } catch {
    return undefined;
  }
}

/** Parses all the certificates in a PEM text, in order. */
export function readCertificates(pem: string): [X509Certificate, ...X509Certificate[]] {
  if (pem.includes('PRIVATE KEY'))
    refuse(
      'invalid',
      'certificateData: contains a private key. Send only the certificate, and keep the key.',
    );
  // MOSIP's scripts send a file's line ends as the two characters \n.
  const blocks = pem.replace(/\\r|\\n/g, '\n').match(/(?<=-----BEGIN CERTIFICATE-----)[^-]+/g) ?? [];
  if (blocks.length > MAX_CHAIN_LENGTH)
    refuse('invalid', `certificateData: contains more than ${MAX_CHAIN_LENGTH} certificates.`);
  const [first, ...rest] = blocks.map(
    (block, index) =>
      parseCertificate(Buffer.from(block, 'base64')) ??
      refuse('invalid', `certificateData: block ${index + 1} is not a certificate that can be read.`),
  );
  return [
    first ?? refuse('invalid', 'certificateData: must be PEM, starting with -----BEGIN CERTIFICATE-----.'),
    ...rest,
  ];
}
