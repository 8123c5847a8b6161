import type { Caller } from '../../../platform/index.js';
import type { Permit } from '../../partners/index.js';
import { type AuthState, type Files, openFiles } from '../collections.js';
import { fail, IdaError } from '../errors.js';
import { remember } from '../history/history.js';
import type { Asking } from '../otp/otp-state.js';
import type { Id } from '../people/find.js';
import { ageOf, type Person } from '../people/person.js';
import type { Services } from '../services.js';
import { personBehind, requireActive, requireUsableVid } from './individual.js';

/** Someone asks about a person. */
export interface Attempt {
  id: Id;
  transactionId: string;
  /** A partner, or else one of the programme's own systems. */
  by: { permit: Permit } | { caller: Caller };
  /** For the second half of an exchange whose first half may have used the VID up. */
  isFollowUp?: boolean;
}

const YOUNGEST = 5;

export const askingOf = ({ id, transactionId, by }: Attempt): Asking => ({
  transactionId,
  idType: id.type,
  partnerId: 'permit' in by ? by.permit.partnerId : '',
});

/**
 * Finds the person, does `work`, and records how it went: a partner's attempt in the person's history, and an
 * internal one in the audit log. Nothing is answered that has not been recorded.
 */
export async function attempted<Value>(
  services: Services,
  attempt: Attempt,
  codes: string[],
  work: (person: Person) => Promise<Value>,
) {
  const [files, { id }] = [openFiles(services.vault), attempt];
  const person = await personBehind(files, id);
  const record = (failure?: IdaError) => recordOutcome(services, attempt, person, codes.join(), failure);
  const value = await (async () => {
    requireActive(person, id);
    if (id.type === 'VID' && !attempt.isFollowUp)
      requireUsableVid(person, id, await files.states.get(person.ref));
    return work(person);
  })().catch(async (error: unknown) => {
    if (error instanceof IdaError) await record(error);
    throw error;
  });
  await record();
  return value;
}

/**
 * Changes a person's state while no other request, on any instance, does. What `work` has changed is kept even
 * when it refuses, since a refusal may have counted a wrong try.
 */
export async function whileHeld<Value>(
  { vault }: Services,
  { uin, ref }: Person,
  work: (state: AuthState, files: Files) => Value | Promise<Value>,
): Promise<Value> {
  const outcome = await vault.write(async (run): Promise<{ value: Value } | { error: IdaError }> => {
    const files = openFiles(vault, run);
    if (!(await files.people.getForUpdate(uin))) fail('MLC-018', 'The person has just been erased.');
    const state = (await files.states.get(ref)) ?? { ref };
    const before = JSON.stringify(state);
    try {
      return { value: await work(state, files) };
    } catch (error) {
      if (error instanceof IdaError) return { error };
      throw error;
    } finally {
      if (JSON.stringify(state) !== before) await files.states.save(state);
    }
  });
  if ('error' in outcome) throw outcome.error;
  return outcome.value;
}

export function requireOfAge(person: Person, what: string): void {
  if ((ageOf(person) ?? YOUNGEST) < YOUNGEST)
    fail('MLC-011', `${what} cannot be used for a child under ${YOUNGEST}.`);
}

async function recordOutcome(
  services: Services,
  attempt: Attempt,
  person: Person,
  authtypeCode: string,
  failure?: IdaError,
) {
  const { id, transactionId, by } = attempt;
  const statusComment = failure ? `${failure.errorCode} ${failure.message}` : 'Succeeded.';
  if ('caller' in by) {
    const detail = `${authtypeCode} by ${id.type}: ${statusComment}`;
    await services.audit.record(by.caller, { action: 'person-authenticated', target: person.ref, detail });
    return;
  }
  const entry = {
    transactionID: transactionId,
    authtypeCode,
    statusComment,
    referenceIdType: id.type,
    entityName: by.permit.partnerName,
  };
  await services.vault.write(async (run) => {
    const files = openFiles(services.vault, run);
    if (await files.people.getForUpdate(person.uin))
      await remember(files, services.settings, person, { ...entry, statusCode: failure ? 'F' : 'Y' });
  });
}
