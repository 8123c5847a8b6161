import { nameKey } from '../../../access/index.js';
import { quoted } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import { faultOf } from '../policies/policies.js';
import type { Key, KeyRequest, Misp, Partner, Policy } from '../records.js';
import { refuse } from '../refusals.js';
import { requireActive } from '../registration/partners.js';
import type { PartnerSettings } from '../settings.js';
import type { Books } from '../store.js';

export interface Credentials {
  licenceKey: string;
  partnerId: string;
  apiKey: string;
}

/** A partner, and the policy that one of its keys gives it now. */
export interface Grant {
  partner: Partner;
  policy: Policy;
  key: Key;
}

interface Clearance extends Grant {
  misp: Misp;
}

/** Licence, partner and key give a policy, or a `Refusal` that names its cause. The order is MOSIP's. */
export async function clear(
  books: Books,
  settings: PartnerSettings,
  credentials: Credentials,
  checkSigner?: (partner: Partner) => Promise<void>,
): Promise<Clearance> {
  const partner = await checkPartner(books, credentials.partnerId);
  const grant = await checkRequest(books, partner, await requestWithKey(books, partner, credentials.apiKey));
  await checkSigner?.(partner);
  const misp = await checkLicence(books, credentials.licenceKey);
  if (settings.requireMispLink && !partner.mispIds.includes(misp.id))
    refuse('notLinked', `The partner ${quoted(partner.id)} is not linked to the MISP ${misp.id}.`);
  return { ...grant, misp };
}

export async function checkPartner(books: Books, id: string): Promise<Partner> {
  const partner = await books.partners.get(nameKey(id));
  // Not quoted: with the path's parts in the wrong order, this would be a key.
  return requireActive(partner ?? refuse('unknownPartner', 'No partner has that id.'));
}

export async function checkRequest(
  books: Books,
  partner: Partner,
  { key, policyId = '' }: KeyRequest,
): Promise<Grant> {
  const policy = await books.policies.get(policyId);
  if (!key || !policy) refuse('keyWithoutPolicy', 'The API key is approved, but has no policy yet.');
  const fault = await faultOf(books, policy);
  if (fault) throw fault;
  if (!key.active) refuse('keyInactive', 'The API key is deactivated.');
  if (hasPassed(key.expiresAt))
    refuse('keyExpired', `The API key expired at ${key.expiresAt}. A partner manager can renew it.`);
  return { partner, policy, key };
}

export async function checkLicence(books: Books, licenceKey: string): Promise<Misp> {
  const issued =
    (await books.licenceKeys.get(licenceKey)) ?? refuse('unknownLicence', 'No MISP has that licence key.');
  const misp =
    (await books.misps.get(issued.mispId)) ??
    refuse('unknownLicence', "The licence key's MISP has been deleted.");
  const { value, active, expiresAt } = misp.licence;
  if (value !== licenceKey) refuse('unknownLicence', 'The licence key has been replaced by a newer one.');
  if (!active) refuse('licenceInactive', 'The licence key is deactivated.');
  if (!misp.active) refuse('mispSuspended', "The licence key's MISP is suspended.");
  if (hasPassed(expiresAt))
    refuse('licenceExpired', `The licence key expired at ${expiresAt}. Its MISP can regenerate it.`);
  return misp;
}

async function requestWithKey(books: Books, partner: Partner, apiKey: string): Promise<KeyRequest> {
  // Not the length that is set now: keys of an earlier setting still count.
  if (!/^[a-z\d]{6,128}$/i.test(apiKey)) refuse('unknownKey', 'An API key is 6 to 128 letters and digits.');
  const issued = await books.apiKeys.get(apiKey);
  const request =
    (issued && (await books.requests.get(issued.requestId))) ??
    refuse('unknownKey', 'There is no such API key.');
  return request.partnerId === partner.id
    ? request
    : refuse('keyOfAnother', "That is another partner's API key.");
}
