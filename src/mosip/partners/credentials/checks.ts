import { nameKey } from '../../../access/index.js';
import { quoted } from '../../../platform/index.js';
import { hasPassed } from '../../protocol/index.js';
import { policyRefusal } from '../policies/policies.js';
import type { Key, KeyRequest, Misp, Partner, Policy } from '../records.js';
import { refuse } from '../refusals.js';
import { requireActive } from '../registration/partners.js';
import type { PartnerSettings } from '../settings.js';
import type { Store } from '../store.js';

export interface Credentials {
  licenceKey: string;
  partnerId: string;
  apiKey: string;
}

/** A valid API key, with its partner and its current policy. */
export interface CheckedKey {
  partner: Partner;
  policy: Policy;
  key: Key;
}

interface CheckedCredentials extends CheckedKey {
  misp: Misp;
}

/**
 * Checks the partner, API key, signer and licence, in MOSIP's order, and returns their records with the key's policy.
 * The first check that fails throws a `Refusal` that names the cause.
 */
export async function checkCredentials(
  store: Store,
  settings: PartnerSettings,
  credentials: Credentials,
  checkSigner?: (partner: Partner) => Promise<void>,
): Promise<CheckedCredentials> {
  const partner = await checkPartner(store, credentials.partnerId);
  const checkedKey = await checkRequest(
    store,
    partner,
    await requestWithKey(store, partner, credentials.apiKey),
  );
  await checkSigner?.(partner);
  const misp = await checkLicence(store, credentials.licenceKey);
  if (settings.requireMispLink && !partner.mispIds.includes(misp.id))
    refuse('notLinked', `The partner ${quoted(partner.id)} is not linked to the MISP ${misp.id}.`);
  return { ...checkedKey, misp };
}

export async function checkPartner(store: Store, id: string): Promise<Partner> {
  const partner = await store.partners.get(nameKey(id));
  // The message omits the id, which would be a key if the client put the path's segments in the wrong order.
  return requireActive(partner ?? refuse('unknownPartner', 'No partner has that id.'));
}

export async function checkRequest(
  store: Store,
  partner: Partner,
  { key, policyId = '' }: KeyRequest,
): Promise<CheckedKey> {
  const policy = await store.policies.get(policyId);
  if (!key || !policy) refuse('keyWithoutPolicy', 'The API key is approved, but has no policy yet.');
  const refusal = await policyRefusal(store, policy);
  if (refusal) throw refusal;
  if (!key.active) refuse('keyInactive', 'The API key is deactivated.');
  if (hasPassed(key.expiresAt))
    refuse('keyExpired', `The API key expired at ${key.expiresAt}. A partner manager can renew it.`);
  return { partner, policy, key };
}

export async function checkLicence(store: Store, licenceKey: string): Promise<Misp> {
  const issued =
    (await store.licenceKeys.get(licenceKey)) ?? refuse('unknownLicence', 'No MISP has that licence key.');
  const misp =
    (await store.misps.get(issued.mispId)) ??
    refuse('unknownLicence', "The licence key's MISP has been deleted.");
  const { value, active, expiresAt } = misp.licence;
  if (value !== licenceKey) refuse('unknownLicence', 'The licence key has been replaced by a newer one.');
  if (!active) refuse('licenceInactive', 'The licence key is deactivated.');
  if (!misp.active) refuse('mispSuspended', "The licence key's MISP is suspended.");
  if (hasPassed(expiresAt))
    refuse('licenceExpired', `The licence key expired at ${expiresAt}. Its MISP can regenerate it.`);
  return misp;
}

async function requestWithKey(store: Store, partner: Partner, apiKey: string): Promise<KeyRequest> {
  // Any length that the setting allows is accepted, because keys issued under an earlier setting are still valid.
  if (!/^[a-z\d]{6,128}$/i.test(apiKey)) refuse('unknownKey', 'An API key is 6 to 128 letters and digits.');
  const issued = await store.apiKeys.get(apiKey);
  const request =
    (issued && (await store.requests.get(issued.requestId))) ??
    refuse('unknownKey', 'There is no such API key.');
  return request.partnerId === partner.id
    ? request
    : refuse('keyOfAnother', "That is another partner's API key.");
}
