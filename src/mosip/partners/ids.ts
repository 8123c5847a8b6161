import { readUsername } from '../../access/index.js';
import { quoted } from '../../platform/index.js';
import { generateUnused, randomNumber } from '../protocol/index.js';
import type { WriteContext } from './context.js';
import { refuse } from './refusals.js';

export async function unusedValue(
  what: string,
  generate: () => string,
  find: (value: string) => Promise<unknown>,
) {
  return (
    (await generateUnused(generate, find)) ??
    refuse('exhausted', `Nearly every ${what} is taken. Raise the setting for its length.`)
  );
}

export const newRecordId = (collection: { get(id: string): Promise<unknown> }) =>
  unusedValue(
    'id',
    () => randomNumber(12),
    (id) => collection.get(id),
  );

/** Returns the name for a new account: the requested one, or else a random number. */
export async function newAccountName(
  { run, provisioning, settings }: WriteContext,
  requested: string | null | undefined,
) {
  const isTaken = (name: string) => provisioning.isTaken(run, name);
  if (!requested?.trim())
    return unusedValue('partner id', () => randomNumber(settings.partnerIdLength), isTaken);
  const username = readUsername(requested);
  return (await isTaken(username)) ? refuse('idTaken', `The id ${quoted(username)} is taken.`) : username;
}
