import { verifyPassword } from '../../../access/index.js';
import { unique } from '../../../platform/index.js';
import type { PartnerPolicy } from '../../partners/index.js';
import type { Capture } from '../biometrics/blocks.js';
import { openCollections } from '../collections.js';
import { type DemographicValue, matchDemographics } from '../demographics/match.js';
import { fail, IdaError } from '../errors.js';
import { useOtp } from '../otp/otp-state.js';
import type { Person } from '../people/person.js';
import type { Services } from '../services.js';
import { assertMinimumAge, type Attempt, otpSessionOf, partnerOf, withPersonLock } from './attempt.js';
import { assertUsableVid } from './individual.js';
import { countFailure, type Failures, failuresOf, forget, lockedUntil } from './lockout.js';

/** The authentication factors in a request. An empty value means that the factor is absent. */
export interface SubmittedFactors {
  otp: string;
  password: string;
  demographics: DemographicValue[];
  captures: Capture[];
}

interface FactorContext {
  services: Services;
  attempt: Attempt;
  person: Person;
  submitted: SubmittedFactors;
}

interface Factor {
  /** Returns the names, as policies write them, of what was submitted for this factor. */
  names(submitted: SubmittedFactors): string[];
  verify(context: FactorContext): Promise<void>;
}

/** The factors, in the order in which they are verified. */
const FACTORS: Factor[] = [
  { names: ({ otp }) => (otp ? ['otp'] : []), verify: verifyOtp },
  { names: ({ password }) => (password ? ['pwd'] : []), verify: verifyPasswordFactor },
  {
    names: ({ demographics }) => (demographics.length > 0 ? ['demo'] : []),
    verify: verifyDemographics,
  },
  { names: ({ captures }) => unique(captures.map(({ type }) => `bio-${type}`)), verify: verifyBiometrics },
];

const HISTORY_CODES: Record<string, string> = {
  otp: 'OTP-AUTH',
  pwd: 'PASSWORD-AUTH',
  demo: 'DEMO-AUTH',
  'bio-FINGER': 'FINGERPRINT-AUTH',
  'bio-IRIS': 'IRIS-AUTH',
  'bio-FACE': 'FACE-AUTH',
};

export const factorsIn = (submitted: SubmittedFactors) =>
  FACTORS.flatMap((factor) => factor.names(submitted));

export const historyCodesOf = (submitted: SubmittedFactors) =>
  factorsIn(submitted).flatMap((name) => HISTORY_CODES[name] ?? []);

export function unsupported(factor: string): never {
  return fail(
    'MLC-011',
    `Authentication by ${factor} is not supported here.`,
    'Use another type of authentication.',
  );
}

export function assertSomeFactor(submitted: SubmittedFactors): void {
  if (factorsIn(submitted).length === 0)
    fail('MLC-008', 'The request has no authentication factor: all are absent or empty.');
}

export function assertFactorsAllowed(
  { allowed, mandatory }: PartnerPolicy,
  submitted: SubmittedFactors,
): void {
  const submittedNames = factorsIn(submitted);
  const forbidden = submittedNames.find((name) => !allowed.includes(name));
  const absent = mandatory.find((name) => !submittedNames.includes(name));
  if (forbidden) fail('MPA-006', `The partner's policy does not allow the factor ${forbidden}.`);
  if (absent) fail('MPA-015', `The partner's policy requires the factor ${absent}.`);
}

/** Throws unless at least one factor was submitted and all are correct. Success counts as one use of a VID. */
export async function verifyFactors(context: FactorContext): Promise<void> {
  const { services, attempt, person, submitted } = context;
  assertSomeFactor(submitted);
  for (const factor of FACTORS) if (factor.names(submitted).length > 0) await factor.verify(context);
  const { id } = attempt;
  if (
    id.type !== 'VID' ||
    person.vids.some(({ vid, transactionLimit }) => vid === id.value && transactionLimit === null)
  )
    return;
  await withPersonLock(services, person, (state) => {
    assertUsableVid(person, id, state);
    state.vidUses = { ...state.vidUses, [id.value]: (state.vidUses?.[id.value] ?? 0) + 1 };
  });
}

function verifyOtp({ services, attempt, person, submitted }: FactorContext): Promise<void> {
  assertMinimumAge(person, 'An OTP');
  return withPersonLock(services, person, (state, _, current) => {
    useOtp(otpSessionOf(services, attempt, state), submitted.otp, current);
  });
}

async function verifyPasswordFactor({ services, attempt, person, submitted }: FactorContext): Promise<void> {
  const isCorrect = await verifyPassword(
    submitted.password,
    person.passwordHash ?? fail('PSD-002', 'The person has no password.'),
  );
  await withPersonLock(services, person, (state) => {
    const failures = failuresOf(state, 'pwd', partnerOf(attempt));
    assertUnlocked(failures, "The person's password is");
    if (isCorrect) forget(failures);
    else countFailure(failures, services.settings.otp);
    if (!isCorrect) fail('PSD-001', 'The password is wrong.');
  });
}

/** A match does not clear the count, since a partner could alternate its guesses with a fact that it knows. */
async function verifyDemographics({ services, attempt, person, submitted }: FactorContext): Promise<void> {
  const error = await matchDemographics(services, person, submitted.demographics).catch((thrown: unknown) => {
    if (thrown instanceof IdaError) return thrown;
    throw thrown;
  });
  const { demographicTries: tries, otp } = services.settings;
  await withPersonLock(services, person, (state) => {
    const failures = failuresOf(state, 'demo', partnerOf(attempt));
    assertUnlocked(failures, "The person's demographics are");
    if (error?.errorCode === 'IDA-DEA-001') countFailure(failures, { ...otp, tries });
    if (error) throw error;
  });
}

function assertUnlocked(failures: Failures, subject: string): void {
  const until = lockedUntil(failures);
  if (until)
    fail('MLC-019', `${subject} locked, after too many failed attempts.`, `Try again after ${until}.`);
}

async function verifyBiometrics({ services, person, submitted }: FactorContext): Promise<void> {
  assertMinimumAge(person, 'A biometric');
  const onRecord = await openCollections(services.vault).biometrics.get(person.ref);
  await (services.matcher ?? unsupported('biometrics')).assertMatch(
    submitted.captures,
    onRecord?.records ?? [],
  );
}
