// The parts of X.509 that Node lacks. The library takes a while to load, so this file is imported on first use.
import 'reflect-metadata';
import { type KeyObject, webcrypto } from 'node:crypto';
import * as x509 from '@peculiar/x509';

const RS256 = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };

/** A new certificate is backdated by this much, to allow for clock skew at the verifier. */
const BACKDATED_MS = 5 * 60_000;

interface CertificateOptions {
  /** A common name and a key, or a certificate in PEM whose subject and key are copied. */
  subject: { name: string; publicKey: KeyObject } | string;
  /** Without `pem`, the certificate is a self-signed root. */
  issuer: { privateKey: KeyObject; pem?: string };
  expiresAt: string;
}

export async function issueCertificate({ subject, issuer, expiresAt }: CertificateOptions): Promise<string> {
  const { subjectName, publicKey } =
    typeof subject === 'string'
      ? new x509.X509Certificate(subject)
      : {
          subjectName: new x509.Name([{ O: ['Cadre'] }, { CN: [subject.name] }]),
          publicKey: new x509.PublicKey(subject.publicKey.export({ type: 'spki', format: 'der' })),
        };
  const parent = issuer.pem === undefined ? undefined : new x509.X509Certificate(issuer.pem);
  const { keyCertSign, cRLSign, digitalSignature, keyEncipherment } = x509.KeyUsageFlags;
  const privateKey = issuer.privateKey.export({ type: 'pkcs8', format: 'der' });
  const certificate = await x509.X509CertificateGenerator.create({
    subject: subjectName,
    issuer: parent?.subjectName ?? subjectName,
    notBefore: new Date(Date.now() - BACKDATED_MS),
    notAfter: new Date(expiresAt),
    publicKey,
    signingAlgorithm: RS256,
    signingKey: await webcrypto.subtle.importKey('pkcs8', privateKey, RS256, false, ['sign']),
    extensions: [
      new x509.BasicConstraintsExtension(!parent, parent ? undefined : 0, true),
      // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the library takes a union of its flags
      new x509.KeyUsagesExtension(parent ? digitalSignature | keyEncipherment : keyCertSign | cRLSign, true),
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
      await x509.AuthorityKeyIdentifierExtension.create(parent?.publicKey ?? publicKey),
    ],
  });
  return `${certificate.toString('pem')}\n`;
}

/** Reads a certificate's signature digest, and its path length: how many authorities it allows below itself. */
export function constraintsOf(pem: string): { digest: string | undefined; pathLength: number } {
  const certificate = new x509.X509Certificate(pem);
  const { name, hash } = certificate.signatureAlgorithm as { name: string; hash?: { name: string } };
  return {
    digest: name.startsWith('Ed') ? name : hash?.name,
    pathLength: certificate.getExtension(x509.BasicConstraintsExtension)?.pathLength ?? Infinity,
  };
}
