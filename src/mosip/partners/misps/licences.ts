import { quoted } from '../../../platform/index.js';
import { endOf, hasPassed, randomAlphanumerics } from '../../protocol/index.js';
import type { WriteContext } from '../context.js';
import { unusedValue } from '../ids.js';
import type { Key, Misp } from '../records.js';
import { refuse } from '../refusals.js';

/** @param chosen a key that an administrator supplies, such as one migrated from another system */
export async function newLicence(
  { store, settings }: WriteContext,
  mispId: string,
  chosen?: string | null,
): Promise<Key> {
  const find = (value: string) => store.licenceKeys.get(value);
  if (chosen && (!/^[a-z\d]+$/i.test(chosen) || chosen.length < settings.licenceKeyLength))
    refuse('invalid', `licenseKey: must be at least ${settings.licenceKeyLength} letters and digits.`);
  if (chosen && (await find(chosen))) refuse('licenceExists', 'That licence key has been issued before.');
  const value =
    chosen ?? (await unusedValue('licence key', () => randomAlphanumerics(settings.licenceKeyLength), find));
  await store.licenceKeys.save({ value, mispId });
  return { value, active: true, expiresAt: endOf(settings.licenceValidity) };
}

/** The old key stops working immediately. */
export async function regenerateLicence(context: WriteContext, misp: Misp): Promise<Misp> {
  if (!misp.active) refuse('mispSuspended', `The MISP ${misp.id} is suspended.`);
  if (!misp.licence.active) refuse('licenceInactive', 'The licence key is deactivated. Reactivate it first.');
  const licence = await newLicence(context, misp.id);
  await context.recordChange(
    misp.id,
    `A new licence key for the MISP ${quoted(misp.organizationName)}, until ${licence.expiresAt}.`,
  );
  return context.store.misps.save({ ...misp, licence, ...context.updated() });
}

export function isRenewable({ active, licence }: Misp): boolean {
  return active && licence.active && hasPassed(licence.expiresAt);
}

export function assertLicenceMatches(misp: Misp, key: string): void {
  if (misp.licence.value !== key)
    refuse('noSuchLicence', `That is not the licence key of the MISP ${misp.id}.`);
}
