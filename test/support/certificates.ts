import { generateKeyPairSync, webcrypto } from 'node:crypto';

// Mocha tries require() on a test file first, which would load a second copy of the library's registry of types.
await import('reflect-metadata');
const x509 = await import('@peculiar/x509');

const DAY = 86_400_000;
const keys = new Map();

/** Generating a key pair is slow, so each is cached under its name. */
export function keyPair(name, bits = 2048) {
  if (!keys.has(name)) {
    const [type, options] =
      bits === 'ec' ? ['ec', { namedCurve: 'P-256' }] : ['rsa', { modulusLength: bits }];
    keys.set(name, generateKeyPairSync(type, options));
  }
  return keys.get(name);
}

/** Makes a certificate, which is self-signed unless `issuer` is given. `from` and `to` are in days from now. */
export async function certificate(name, options = {}) {
  const {
    issuer,
    ca = !issuer,
    pathLength,
    from = -1,
    to = 30,
    hash = 'SHA-256',
    key = keyPair(ca ? name : 'leaf'),
  } = options;
  const algorithm = { name: 'RSASSA-PKCS1-v1_5', hash };
  const signer = (issuer ?? key).privateKey.export({ type: 'pkcs8', format: 'der' });
  const made = await x509.X509CertificateGenerator.create({
    subject: `CN=${name}`,
    issuer: `CN=${issuer?.name ?? name}`,
    notBefore: new Date(Date.now() + from * DAY),
    notAfter: new Date(Date.now() + to * DAY),
    publicKey: new x509.PublicKey(key.publicKey.export({ type: 'spki', format: 'der' })),
    signingAlgorithm: algorithm,
    signingKey: await webcrypto.subtle.importKey('pkcs8', signer, algorithm, false, ['sign']),
    extensions: [new x509.BasicConstraintsExtension(ca, pathLength, true)],
  });
  return { name, ...key, pem: `${made.toString('pem')}\n`, der: Buffer.from(made.rawData) };
}
