import type { PartnerPolicy } from '../../partners/index.js';
import type { SubmittedFactors } from '../authentication/factors.js';
import { fail } from '../errors.js';
import type { Id } from '../people/find.js';
import type { IdentitySchema } from '../people/schema.js';

/** Anyone can guess these in a few attempts. */
const GUESSABLE = ['age', 'gender', 'preferredLang', 'city', 'region', 'province', 'postalCode'];

/** Refuses eKYC on facts that prove nothing, before they are compared, so that the refusal reveals nothing either. */
export function assertProof(
  { otp, password, captures, demographics }: SubmittedFactors,
  { policy, id, schema }: { policy: PartnerPolicy; id: Id; schema: IdentitySchema },
): void {
  if (otp || password || captures.length > 0) return;
  if (policy.kycNeedsStrongFactor)
    fail('MPA-015', "The partner's policy requires an OTP, a password or biometrics for eKYC.");
  const isTheId = (field: string) => {
    const suffix = schema.fields.get(field)?.handle?.suffix;
    return id.type === 'HANDLE' && suffix !== undefined && id.value.endsWith(suffix);
  };
  if (demographics.every(({ field }) => GUESSABLE.includes(field) || isTheId(field))) {
    fail(
      'MPA-015',
      'An age, a gender, a town or the handle itself proves nothing, and so cannot open eKYC.',
      'Add an OTP, a password, biometrics, or a fact such as the name or the date of birth.',
    );
  }
}
