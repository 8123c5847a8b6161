import { Type } from '@sinclair/typebox';
import { parseDate, quoted } from '../../../platform/index.js';
import { applicantType } from '../kinds/documents.js';
import { invalidField, masterDataError } from '../model/errors.js';
import { foldCase } from '../model/record.js';
import { readRoute } from './declare.js';
import { TEXT } from './schemas.js';

/** MOSIP's newer clients send the fields of an identity, and its rules for those differ a little. */
const OLDER = {
  type: 'individualTypeCode',
  gender: 'genderCode',
  exception: 'biometricavailable',
  adultAge: 5,
};
const NEWER = { type: 'residenceStatus', gender: 'gender', exception: 'isbioexception', adultAge: 6 };
const NO_TYPE = '000';

/**
 * The code is 1 plus the amounts that these attributes add. MOSIP's releases write their values as numbers or as
 * letters.
 */
const INDIVIDUAL_TYPES = new Map(Object.entries({ 102: 0, fr: 0, 101: 2, nfr: 2 }));
const GENDERS = new Map(Object.entries({ 101: 0, mle: 0, 102: 4, fle: 4 }));
const ADULT = 1;
const BIOMETRIC_EXCEPTION = 8;

export function applicantTypeOf(attributes: ReadonlyMap<string, string>, now: Date): string {
  const names = attributes.has('residencestatus') && !attributes.has('individualtypecode') ? NEWER : OLDER;
  const given = (name: string) => {
    const value = attributes.get(name.toLowerCase());
    if (!value) throw invalidField(name, 'is required among the attributes.');
    return value;
  };
  const partOf = (name: string, parts: Map<string, number>) => {
    const part = parts.get(foldCase(given(name)));
    if (part !== undefined || names === NEWER) return part ?? NaN;
    const known = [...parts.keys()].join(', ').toUpperCase();
    throw masterDataError(
      applicantType.codes.notFound,
      `${name}: applicant types are defined for ${known}, not ${quoted(given(name))}.`,
    );
  };
  const parts = partOf(names.type, INDIVIDUAL_TYPES) + partOf(names.gender, GENDERS);
  if (Number.isNaN(parts)) return NO_TYPE;
  const birth = new Date(parseDate(given('dateofbirth').replaceAll('/', '-')) ?? NaN);
  if (!(birth <= now))
    throw invalidField('dateofbirth', 'must be a past date such as 1990-11-25T00:00:00.000Z.');
  birth.setUTCFullYear(birth.getUTCFullYear() + names.adultAge);
  const isAdult = birth.setUTCHours(0, 0, 0, 0) <= now.getTime();
  // Despite its name, `biometricAvailable` is true when the applicant has a biometric exception.
  const hasException = foldCase(attributes.get(names.exception)) === 'true';
  return String(1 + parts + (isAdult ? ADULT : 0) + (hasException ? BIOMETRIC_EXCEPTION : 0)).padStart(
    3,
    '0',
  );
}

export const APPLICANT_TYPE_ROUTE = readRoute(applicantType, {
  endpoint: 'POST /getApplicantType',
  summary: 'Determine the applicant type from residenceStatus, gender and dateOfBirth, or their older names',
  request: Type.Object({
    attributes: Type.Array(Type.Object({ attribute: TEXT, value: Type.Optional(Type.Unknown()) }), {
      maxItems: 1000,
    }),
  }),
  response: Type.Object({ applicantType: Type.Object({ applicantTypeCode: TEXT }) }),
  handle({ request }) {
    // Newer clients send the whole identity, so attributes whose values are lists or objects are ignored.
    const plain = request.attributes.flatMap(({ attribute, value }): [string, string][] =>
      typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
        ? [[foldCase(attribute), String(value)]]
        : [],
    );
    return Promise.resolve({
      applicantType: { applicantTypeCode: applicantTypeOf(new Map(plain), new Date()) },
    });
  },
});
