import { isPassword } from '../../../access/index.js';
import { unique } from '../../../platform/index.js';
import type { Permit } from '../../partners/index.js';
import { hasPassed } from '../../protocol/index.js';
import type { Capture } from '../biometrics/blocks.js';
import { openFiles } from '../collections.js';
import { type Claim, matchDemographics } from '../demographics/match.js';
import { fail } from '../errors.js';
import { secondsFromNow, useOtp } from '../otp/otp-state.js';
import type { Person } from '../people/person.js';
import type { Services } from '../services.js';
import { askingOf, type Attempt, requireOfAge, whileHeld } from './attempt.js';
import { requireUsableVid } from './individual.js';

/** What a request offers as proof. What is empty is not offered. */
export interface Offer {
  otp: string;
  password: string;
  claims: Claim[];
  captures: Capture[];
}

interface Proving {
  services: Services;
  attempt: Attempt;
  person: Person;
  offer: Offer;
}

interface Factor {
  /** What of it is offered, as policies call that. */
  offered(offer: Offer): string[];
  prove(proving: Proving): Promise<void>;
}

/** In the order in which they are tried. */
const FACTORS: Factor[] = [
  { offered: ({ otp }) => (otp ? ['otp'] : []), prove: proveOtp },
  { offered: ({ password }) => (password ? ['pwd'] : []), prove: provePassword },
  {
    offered: ({ claims }) => (claims.length > 0 ? ['demo'] : []),
    prove: ({ services, person, offer }) => matchDemographics(services, person, offer.claims),
  },
  { offered: ({ captures }) => unique(captures.map(({ type }) => `bio-${type}`)), prove: proveBiometrics },
];

const HISTORY_CODES: Record<string, string> = {
  otp: 'OTP-AUTH',
  pwd: 'PASSWORD-AUTH',
  demo: 'DEMO-AUTH',
  'bio-FINGER': 'FINGERPRINT-AUTH',
  'bio-IRIS': 'IRIS-AUTH',
  'bio-FACE': 'FACE-AUTH',
};

export const factorsIn = (offer: Offer) => FACTORS.flatMap((factor) => factor.offered(offer));

export const historyCodesOf = (offer: Offer) => factorsIn(offer).flatMap((name) => HISTORY_CODES[name] ?? []);

export function unsupported(factor: string): never {
  return fail(
    'MLC-011',
    `Authentication by ${factor} is not supported here.`,
    'Use another type of authentication.',
  );
}

export function requireSomeFactor(offer: Offer): void {
  if (factorsIn(offer).length === 0)
    fail('MLC-008', 'The request offers no factor: all are absent or empty.');
}

export function requireAllowedFactors({ allowed, mandatory }: Permit, offer: Offer): void {
  const offered = factorsIn(offer);
  const [forbidden, lacking] = [
    offered.find((name) => !allowed.includes(name)),
    mandatory.find((name) => !offered.includes(name)),
  ];
  if (forbidden) fail('MPA-006', `The partner's policy does not allow the factor ${forbidden}.`);
  if (lacking) fail('MPA-015', `The partner's policy requires the factor ${lacking}.`);
}

/** Every factor that is offered must hold, and there must be one. Success counts as a use of a VID. */
export async function prove(proving: Proving): Promise<void> {
  const { services, attempt, person, offer } = proving;
  requireSomeFactor(offer);
  for (const factor of FACTORS) if (factor.offered(offer).length > 0) await factor.prove(proving);
  const { id } = attempt;
  if (
    id.type !== 'VID' ||
    person.vids.some(({ vid, transactionLimit }) => vid === id.value && transactionLimit === null)
  )
    return;
  await whileHeld(services, person, (state) => {
    requireUsableVid(person, id, state);
    state.vidUses = { ...state.vidUses, [id.value]: (state.vidUses?.[id.value] ?? 0) + 1 };
  });
}

function proveOtp({ services, attempt, person, offer }: Proving): Promise<void> {
  requireOfAge(person, 'An OTP');
  return whileHeld(services, person, (state) => {
    useOtp(state.otp ?? { requests: [], failures: 0 }, services.settings.otp, askingOf(attempt), offer.otp);
  });
}

async function provePassword({ services, person, offer }: Proving): Promise<void> {
  const isRight = await isPassword(
    offer.password,
    person.passwordHash ?? fail('PSD-002', 'The person has no password.'),
  );
  const { tries, lockSeconds } = services.settings.otp;
  await whileHeld(services, person, (state) => {
    const { failures = 0, lockedUntil } = state.password ?? {};
    if (lockedUntil && !hasPassed(lockedUntil))
      fail(
        'MLC-019',
        "The person's password is locked, after too many wrong ones.",
        `Try again after ${lockedUntil}.`,
      );
    if (isRight) state.password = undefined;
    else
      state.password =
        failures + 1 < tries
          ? { failures: failures + 1 }
          : { failures: 0, lockedUntil: secondsFromNow(lockSeconds) };
    if (!isRight) fail('PSD-001', 'The password is wrong.');
  });
}

async function proveBiometrics({ services, person, offer }: Proving): Promise<void> {
  requireOfAge(person, 'A biometric');
  const onRecord = await openFiles(services.vault).biometrics.get(person.ref);
  await (services.matcher ?? unsupported('biometrics')).requireMatch(offer.captures, onRecord?.records ?? []);
}
