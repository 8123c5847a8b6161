import { readUsername } from '../../access/index.js';
import { quoted } from '../../platform/index.js';
import { generateUnused, randomNumber } from '../protocol/index.js';
import type { WritingDesk } from './context.js';
import { refuse } from './refusals.js';

export async function freeValue(what: string, draw: () => string, find: (value: string) => Promise<unknown>) {
  return (
    (await generateUnused(draw, find)) ??
    refuse('cannot', `Nearly every ${what} is taken. Raise the setting for its length.`)
  );
}

export const newRecordId = (drawer: { get(id: string): Promise<unknown> }) =>
  freeValue(
    'id',
    () => randomNumber(12),
    (id) => drawer.get(id),
  );

/** The name for a new account: the one that was asked for, or else a number. */
export async function newAccountName(
  { run, enrolment, settings }: WritingDesk,
  asked: string | null | undefined,
) {
  const isTaken = (name: string) => enrolment.isTaken(run, name);
  if (!asked?.trim()) return freeValue('partner id', () => randomNumber(settings.partnerIdLength), isTaken);
  const username = readUsername(asked);
  return (await isTaken(username)) ? refuse('idTaken', `The id ${quoted(username)} is taken.`) : username;
}
