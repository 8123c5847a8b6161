import type { Caller } from '../../../platform/index.js';
import type { PartnerPolicy } from '../../partners/index.js';
import { type AuthState, type Collections, openCollections } from '../collections.js';
import { fail, IdaError } from '../errors.js';
import { appendHistory } from '../history/history.js';
import type { OtpSession } from '../otp/otp-state.js';
import type { Id } from '../people/find.js';
import { ageOf, type Person } from '../people/person.js';
import type { Services } from '../services.js';
import { assertActive, assertUsableVid, resolveIndividual } from './individual.js';
import { failuresOf } from './lockout.js';

/** A request to authenticate a person, or to send them an OTP. */
export interface Attempt {
  id: Id;
  transactionId: string;
  /** The requester: a partner, or one of the programme's own systems. */
  by: { policy: PartnerPolicy } | { caller: Caller };
  /**
   * Set for a KYC exchange. It skips the check of the VID, since the preceding authentication may have used the VID up.
   */
  isFollowUp?: boolean;
}

const MIN_AGE = 5;

/** Empty for an internal request. */
export const partnerOf = ({ by }: Attempt) => ('policy' in by ? by.policy.partnerId : '');

export function otpSessionOf({ settings }: Services, attempt: Attempt, state: AuthState): OtpSession {
  const partnerId = partnerOf(attempt);
  return {
    state: (state.otp ??= { requests: [] }),
    failures: failuresOf(state, 'otp', partnerId),
    settings: settings.otp,
    context: { transactionId: attempt.transactionId, idType: attempt.id.type, partnerId },
  };
}

/**
 * Finds the person, runs `work`, and records the outcome: in the person's history for a partner's attempt, and in the
 * audit log for an internal one. The outcome is recorded before any response is sent.
 */
export async function runAttempt<Value>(
  services: Services,
  attempt: Attempt,
  codes: string[],
  work: (person: Person) => Promise<Value>,
) {
  const collections = openCollections(services.vault);
  const { id } = attempt;
  const person = await resolveIndividual(collections, id);
  const record = (failure?: IdaError) => recordOutcome(services, attempt, person, codes.join(), failure);
  const value = await (async () => {
    assertActive(person, id);
    if (id.type === 'VID' && !attempt.isFollowUp)
      assertUsableVid(person, id, await collections.states.get(person.ref));
    return work(person);
  })().catch(async (error: unknown) => {
    if (error instanceof IdaError) await record(error);
    throw error;
  });
  await record();
  return value;
}

/**
 * Runs `work` with the person's record locked against requests on every instance. Changes to the state are committed
 * even when `work` throws an `IdaError`, since it may have counted a failed attempt.
 */
export async function withPersonLock<Value>(
  { vault }: Services,
  { uin, ref }: Person,
  work: (state: AuthState, collections: Collections, current: Person) => Value | Promise<Value>,
): Promise<Value> {
  const outcome = await vault.write(async (run): Promise<{ value: Value } | { error: IdaError }> => {
    const collections = openCollections(vault, run);
    const current =
      (await collections.people.getForUpdate(uin)) ?? fail('MLC-018', 'The person has just been erased.');
    const state = (await collections.states.get(ref)) ?? { ref };
    const before = JSON.stringify(state);
    try {
      return { value: await work(state, collections, current) };
    } catch (error) {
      if (error instanceof IdaError) return { error };
      throw error;
    } finally {
      if (JSON.stringify(state) !== before) await collections.states.save(state);
    }
  });
  if ('error' in outcome) throw outcome.error;
  return outcome.value;
}

export function assertMinimumAge(person: Person, what: string): void {
  if ((ageOf(person) ?? MIN_AGE) < MIN_AGE)
    fail('MLC-011', `${what} cannot be used for a child under ${MIN_AGE}.`);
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
    entityName: by.policy.partnerName,
  };
  await services.vault.write(async (run) => {
    const collections = openCollections(services.vault, run);
    if (await collections.people.getForUpdate(person.uin))
      await appendHistory(collections, services.settings, person, {
        ...entry,
        statusCode: failure ? 'F' : 'Y',
      });
  });
}
