import { randomUUID, X509Certificate } from 'node:crypto';
import { nameKey } from '../../../access/index.js';
import { quoted } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import type { Context, WriteContext } from '../context.js';
import type { Domain, PartnerCertificate } from '../records.js';
import { refuse } from '../refusals.js';
import { requireActive } from '../registration/partners.js';
import type { Store } from '../store.js';
import { describeCertificate, readCertificates, thumbprintOf } from './certificate.js';
import type { OwnKey } from './own-keys.js';
import { trustedChain } from './trust.js';

/** Returns the user name of the partner or provider with this id. */
export async function certificateOwner(
  { scope }: Context,
  id: string,
  { mustBeActive = false } = {},
): Promise<string> {
  const partner = await scope.findPartner(id);
  if (partner) return (mustBeActive ? requireActive(partner) : partner).id;
  return (
    (await scope.findMisp(id))?.username ?? refuse('noSuchPartner', `There is no partner ${quoted(id)}.`)
  );
}

/** Validates a certificate, signs it with Cadre's root, and stores it in place of the owner's previous one. */
export async function uploadCertificate(
  context: WriteContext,
  root: OwnKey,
  username: string,
  domain: Domain,
  pem: string,
) {
  const [leaf, ...intermediates] = readCertificates(pem);
  const stored = await context.store.certificates.get(nameKey(username));
  // Uploading the copy that Cadre signed changes nothing. If Cadre's own signature counted as a trusted chain, the
  // certificate would stay usable after its original authority had stopped being trusted.
  if (stored && leaf.raw.equals(new X509Certificate(stored.signed).raw))
    return usableCertificate(context.store, username);
  if (leaf.publicKey.asymmetricKeyType !== 'rsa')
    refuse(
      'invalid',
      `${describeCertificate(leaf)} must have an RSA key, because responses are encrypted to it.`,
    );
  const chain = await trustedChain(context.store, domain, leaf, intermediates);
  const { issueCertificate } = await import('./x509.js');
  const expiresAt = chain.expiresAt < root.expiresAt ? chain.expiresAt : root.expiresAt;
  const signed = await issueCertificate({ subject: leaf.toString(), issuer: root, expiresAt });
  await context.recordChange(
    username,
    `${describeCertificate(leaf)} (${thumbprintOf(leaf)}) is uploaded, and valid until ${expiresAt}.`,
  );
  return context.store.certificates.save({
    id: randomUUID(),
    username,
    domain,
    uploaded: leaf.toString(),
    signed,
    authorityIds: chain.authorityIds,
    expiresAt,
    uploadedAt: context.updated().updatedAt,
  });
}

export async function getCertificate(store: Store, username: string): Promise<PartnerCertificate> {
  const stored = await store.certificates.get(nameKey(username));
  return stored ?? refuse('noCertificate', `${quoted(username)} has not uploaded a certificate.`);
}

/** Returns the owner's certificate if it is currently usable for signing and encryption in authentication. */
export async function usableCertificate(store: Store, username: string): Promise<PartnerCertificate> {
  const stored = await getCertificate(store, username);
  const problem = await certificateProblem(store, stored);
  return problem ? refuse('noCertificate', `The certificate of ${quoted(username)} ${problem}.`) : stored;
}

export async function certificateProblem(
  store: Store,
  { expiresAt, domain, authorityIds }: PartnerCertificate,
) {
  if (hasPassed(expiresAt)) return `expired at ${expiresAt}`;
  if (domain !== 'AUTH') return `is for ${domain}, and not for AUTH`;
  for (const id of authorityIds)
    if (!(await store.authorities.get(`${domain}:${id}`)))
      return 'depends on an authority that is no longer trusted';
  return undefined;
}
