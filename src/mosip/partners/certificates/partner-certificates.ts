import { randomUUID, X509Certificate } from 'node:crypto';
import { nameKey } from '../../../access/index.js';
import { quoted } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import type { Desk, WritingDesk } from '../context.js';
import type { Domain, HeldCertificate } from '../records.js';
import { refuse } from '../refusals.js';
import { requireActive } from '../registration/partners.js';
import type { Books } from '../store.js';
import { named, readCertificates, thumbprintOf } from './certificate.js';
import type { OwnKey } from './own-keys.js';
import { trustedChain } from './trust.js';

/** The account of the partner or provider with this id. */
export async function holderOf({ scope }: Desk, id: string, { mustBeActive = false } = {}): Promise<string> {
  const partner = await scope.findPartner(id);
  if (partner) return (mustBeActive ? requireActive(partner) : partner).id;
  return (
    (await scope.findMisp(id))?.username ?? refuse('noSuchPartner', `There is no partner ${quoted(id)}.`)
  );
}

/** Checks a certificate, signs it, and keeps it in place of the holder's last. */
export async function uploadCertificate(
  desk: WritingDesk,
  root: OwnKey,
  username: string,
  domain: Domain,
  pem: string,
) {
  const [given, ...links] = readCertificates(pem);
  const held = await desk.books.certificates.get(nameKey(username));
  // Cadre's own signature vouches for nothing new, or it would outlast the trust that it was given for.
  if (held && given.raw.equals(new X509Certificate(held.signed).raw))
    return usableCertificate(desk.books, username);
  if (given.publicKey.asymmetricKeyType !== 'rsa')
    refuse('invalid', `${named(given)} must have an RSA key, since answers are encrypted to it.`);
  const chain = await trustedChain(desk.books, domain, given, links);
  const { issueCertificate } = await import('./x509.js');
  const expiresAt = chain.expiresAt < root.expiresAt ? chain.expiresAt : root.expiresAt;
  const signed = await issueCertificate({ subject: given.toString(), issuer: root, expiresAt });
  await desk.note(
    username,
    `${named(given)} (${thumbprintOf(given)}) is uploaded, and good until ${expiresAt}.`,
  );
  return desk.books.certificates.save({
    id: randomUUID(),
    username,
    domain,
    uploaded: given.toString(),
    signed,
    authorityIds: chain.authorityIds,
    expiresAt,
    uploadedAt: desk.updated().updatedAt,
  });
}

export async function heldCertificate(books: Books, username: string): Promise<HeldCertificate> {
  const held = await books.certificates.get(nameKey(username));
  return held ?? refuse('noCertificate', `${quoted(username)} has not uploaded a certificate.`);
}

/** One that can sign and receive authentication requests now. */
export async function usableCertificate(books: Books, username: string): Promise<HeldCertificate> {
  const held = await heldCertificate(books, username);
  const fault = await certificateFault(books, held);
  return fault ? refuse('noCertificate', `The certificate of ${quoted(username)} ${fault}.`) : held;
}

export async function certificateFault(books: Books, { expiresAt, domain, authorityIds }: HeldCertificate) {
  if (hasPassed(expiresAt)) return `expired at ${expiresAt}`;
  if (domain !== 'AUTH') return `is for ${domain}, and not for AUTH`;
  for (const id of authorityIds)
    if (!(await books.authorities.get(`${domain}:${id}`)))
      return 'rests on an authority that is no longer trusted';
  return undefined;
}
