import { X509Certificate } from 'node:crypto';
import { quoted } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import type { WriteContext } from '../context.js';
import type { Domain } from '../records.js';
import { refuse } from '../refusals.js';
import { type Store, tag } from '../store.js';
import { describeCertificate, expiryOf, subjectOf, thumbprintOf } from './certificate.js';

const MIN_RSA_BITS = 2048;
const STRONG_DIGESTS = ['SHA-256', 'SHA-384', 'SHA-512', 'Ed25519', 'Ed448'];

const isIssuer = (issuer: X509Certificate, certificate: X509Certificate) =>
  certificate.checkIssued(issuer) && certificate.verify(issuer.publicKey);

/** Adds roots, and intermediate authorities that chain to a trusted root. A bundle may be in any order. */
export async function trustAuthorities(
  context: WriteContext,
  domain: Domain,
  certificates: X509Certificate[],
) {
  const roots = certificates.filter((certificate) => isIssuer(certificate, certificate));
  for (const certificate of [...roots, ...certificates.filter((other) => !roots.includes(other))]) {
    if (!certificate.ca)
      refuse('invalid', `${describeCertificate(certificate)} is not a CA certificate: it lacks CA:TRUE.`);
    if (roots.includes(certificate)) assertValidCertificate(certificate);
    else await trustedChain(context.store, domain, certificate, certificates);
    const id = thumbprintOf(certificate);
    await context.store.authorities.save({ id, domain, pem: certificate.toString() });
    await context.recordChange(id, `${describeCertificate(certificate)} is trusted for ${domain}.`);
  }
}

/**
 * Builds and validates the chain from a certificate to a trusted root. Returns the trusted authorities in the chain,
 * and its earliest expiry.
 * @param intermediates certificates that may serve as intermediates, though they are not trusted themselves
 */
export async function trustedChain(
  store: Store,
  domain: Domain,
  leaf: X509Certificate,
  intermediates: X509Certificate[],
) {
  const trusted = (await store.authorities.all(tag.domain(domain))).map(
    ({ pem }) => new X509Certificate(pem),
  );
  // A renewed authority may be present twice, so the certificate that expires later is tried first.
  const candidates = [trusted, intermediates].flatMap((some) =>
    some.toSorted((a, b) => expiryOf(b).localeCompare(expiryOf(a))),
  );
  const chain = [leaf];
  for (let last = leaf; !(trusted.includes(last) && isIssuer(last, last));) {
    const below = last;
    const issuer = candidates.find((each) => each.ca && !chain.includes(each) && isIssuer(each, below));
    if (!issuer) {
      const missing = quoted(subjectOf({ subject: below.issuer }));
      refuse(
        'invalid',
        `${describeCertificate(leaf)} does not lead to a root that is trusted for ${domain}. An administrator can upload ${missing}.`,
      );
    }
    chain.push((last = issuer));
  }
  await assertValidChain(chain);
  return {
    authorityIds: chain.filter((link) => trusted.includes(link)).map(thumbprintOf),
    expiresAt: chain.map(expiryOf).reduce((one, other) => (one < other ? one : other)),
  };
}

async function assertValidChain(chain: X509Certificate[]): Promise<void> {
  const { constraintsOf } = await import('./x509.js');
  for (const [index, link] of chain.entries()) {
    assertValidCertificate(link);
    const { digest = 'an unknown digest', pathLength } = constraintsOf(link.toString());
    // The root's digest is not checked, because a root is trusted directly and not through its signature.
    if (index < chain.length - 1 && !STRONG_DIGESTS.includes(digest))
      refuse('invalid', `${describeCertificate(link)} is signed with ${digest}. Use SHA-256 or better.`);
    if (index - 1 > pathLength)
      refuse('invalid', `${describeCertificate(link)} allows fewer authorities below it than there are.`);
  }
}

function assertValidCertificate(certificate: X509Certificate): void {
  const start = new Date(certificate.validFrom).toISOString();
  if (!hasPassed(start))
    refuse('invalid', `${describeCertificate(certificate)} is not valid before ${start}.`);
  if (hasPassed(expiryOf(certificate)))
    refuse('invalid', `${describeCertificate(certificate)} expired at ${expiryOf(certificate)}.`);
  const bits = certificate.publicKey.asymmetricKeyDetails?.modulusLength ?? MIN_RSA_BITS;
  if (bits < MIN_RSA_BITS)
    refuse(
      'invalid',
      `${describeCertificate(certificate)} has a key of ${bits} bits, and needs at least ${MIN_RSA_BITS}.`,
    );
}
