import { quoted } from '../../../platform/index.js';
import { endOf, hasPassed, randomAlphanumerics } from '../../protocol/index.js';
import type { WritingDesk } from '../context.js';
import { freeValue } from '../ids.js';
import type { Key, Misp } from '../records.js';
import { refuse } from '../refusals.js';

/** @param chosen an administrator's own key, such as one that is carried over from another system */
export async function newLicence(
  { books, settings }: WritingDesk,
  mispId: string,
  chosen?: string | null,
): Promise<Key> {
  const find = (value: string) => books.licenceKeys.get(value);
  if (chosen && (!/^[a-z\d]+$/i.test(chosen) || chosen.length < settings.licenceKeyLength))
    refuse('invalid', `licenseKey: must be at least ${settings.licenceKeyLength} letters and digits.`);
  if (chosen && (await find(chosen))) refuse('licenceExists', 'That licence key has been given out before.');
  const value =
    chosen ?? (await freeValue('licence key', () => randomAlphanumerics(settings.licenceKeyLength), find));
  await books.licenceKeys.save({ value, mispId });
  return { value, active: true, expiresAt: endOf(settings.licenceValidity) };
}

/** The old key ends at once. */
export async function regenerateLicence(desk: WritingDesk, misp: Misp): Promise<Misp> {
  if (!misp.active) refuse('mispSuspended', `The MISP ${misp.id} is suspended.`);
  if (!misp.licence.active) refuse('licenceInactive', 'The licence key is deactivated. Reactivate it first.');
  const licence = await newLicence(desk, misp.id);
  await desk.note(
    misp.id,
    `A new licence key for the MISP ${quoted(misp.organizationName)}, until ${licence.expiresAt}.`,
  );
  return desk.books.misps.save({ ...misp, licence, ...desk.updated() });
}

export function isRenewable({ active, licence }: Misp): boolean {
  return active && licence.active && hasPassed(licence.expiresAt);
}

export function requireLicenceOf(misp: Misp, key: string): void {
  if (misp.licence.value !== key)
    refuse('noSuchLicence', `That is not the licence key of the MISP ${misp.id}.`);
}
