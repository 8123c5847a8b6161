import { X509Certificate } from 'node:crypto';
import { quoted } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import type { WritingDesk } from '../context.js';
import type { Domain } from '../records.js';
import { refuse } from '../refusals.js';
import { type Books, tag } from '../store.js';
import { expiryOf, named, subjectOf, thumbprintOf } from './certificate.js';

const LEAST_RSA_BITS = 2048;
const STRONG_DIGESTS = ['SHA-256', 'SHA-384', 'SHA-512', 'Ed25519', 'Ed448'];

const isIssuer = (issuer: X509Certificate, certificate: X509Certificate) =>
  certificate.checkIssued(issuer) && certificate.verify(issuer.publicKey);

/** Trusts a root, or an authority under one that is trusted. A bundle may come in any order. */
export async function trustAuthorities(desk: WritingDesk, domain: Domain, certificates: X509Certificate[]) {
  const roots = certificates.filter((certificate) => isIssuer(certificate, certificate));
  for (const certificate of [...roots, ...certificates.filter((other) => !roots.includes(other))]) {
    if (!certificate.ca) refuse('invalid', `${named(certificate)} is not an authority's: it lacks CA:TRUE.`);
    if (roots.includes(certificate)) requireSound(certificate);
    else await trustedChain(desk.books, domain, certificate, certificates);
    const id = thumbprintOf(certificate);
    await desk.books.authorities.save({ id, domain, pem: certificate.toString() });
    await desk.note(id, `${named(certificate)} is trusted for ${domain}.`);
  }
}

/**
 * Checks the way from a certificate up to a trusted root. Gives the trusted authorities on it, and its earliest end.
 * @param offered certificates that may serve as links, though they are not trusted themselves
 */
export async function trustedChain(
  books: Books,
  domain: Domain,
  leaf: X509Certificate,
  offered: X509Certificate[],
) {
  const trusted = (await books.authorities.all(tag.domain(domain))).map(
    ({ pem }) => new X509Certificate(pem),
  );
  // An authority that was renewed may be there twice, and the later one is the one to use.
  const candidates = [trusted, offered].flatMap((some) =>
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
        `${named(leaf)} does not lead to a root that is trusted for ${domain}. An administrator can upload ${missing}.`,
      );
    }
    chain.push((last = issuer));
  }
  await requireSoundChain(chain);
  return {
    authorityIds: chain.filter((link) => trusted.includes(link)).map(thumbprintOf),
    expiresAt: chain.map(expiryOf).reduce((one, other) => (one < other ? one : other)),
  };
}

async function requireSoundChain(chain: X509Certificate[]): Promise<void> {
  const { limitsOf } = await import('./x509.js');
  for (const [index, link] of chain.entries()) {
    requireSound(link);
    const { digest = 'an unknown digest', pathLength } = limitsOf(link.toString());
    // A root is trusted for itself, whatever its signature.
    if (index < chain.length - 1 && !STRONG_DIGESTS.includes(digest))
      refuse('invalid', `${named(link)} is signed with ${digest}. Use SHA-256 or better.`);
    if (index - 1 > pathLength)
      refuse('invalid', `${named(link)} allows fewer authorities below it than there are.`);
  }
}

function requireSound(certificate: X509Certificate): void {
  const start = new Date(certificate.validFrom).toISOString();
  if (!hasPassed(start)) refuse('invalid', `${named(certificate)} is not valid before ${start}.`);
  if (hasPassed(expiryOf(certificate)))
    refuse('invalid', `${named(certificate)} expired at ${expiryOf(certificate)}.`);
  const bits = certificate.publicKey.asymmetricKeyDetails?.modulusLength ?? LEAST_RSA_BITS;
  if (bits < LEAST_RSA_BITS)
    refuse(
      'invalid',
      `${named(certificate)} has a key of ${bits} bits, and needs at least ${LEAST_RSA_BITS}.`,
    );
}
