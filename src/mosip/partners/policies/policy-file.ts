import { type Static, Type } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import { quoted, unique } from '../../../platform/index.js';
import { type Reason, refuse } from '../refusals.js';

export const FACTORS = ['otp', 'demo', 'bio', 'pin', 'pwd', 'kbt'];
export const SERVICES = ['otp-request', 'kyc', 'kycauth', 'kycexchange'];
/** MOSIP's own policies name these. Cadre accepts them, and has no route that they would open. */
const UNUSED_TYPES = ['keybinding', 'wla', 'vciexchange'];
export const BIO_TYPES = ['FINGER', 'IRIS', 'FACE'];
export const TOKEN_TYPES = ['random', 'partner', 'policy'];

/** The KYC attributes that any policy may release. The identity schema can add more. */
export const STANDARD_ATTRIBUTES = [
  'fullName',
  'dateOfBirth',
  'age',
  'gender',
  'phone',
  'email',
  'photo',
  'addressLine1',
  'addressLine2',
  'addressLine3',
  'city',
  'region',
  'province',
  'postalCode',
  'fullAddress',
  'position',
  'centre',
  'competencies',
];

/** A policy may also name an attribute as MOSIP's responses or OpenID's claims do. */
const ATTRIBUTE_ALIASES: Record<string, string> = {
  name: 'fullName',
  dob: 'dateOfBirth',
  birthdate: 'dateOfBirth',
  phonenumber: 'phone',
  emailid: 'email',
  picture: 'photo',
  face: 'photo',
  location1: 'city',
  location2: 'region',
  location3: 'province',
  address: 'fullAddress',
};

const closed = { additionalProperties: false };
const WORD = Type.String({ maxLength: 100 });

const POLICY_FILE = Type.Object(
  {
    authTokenType: WORD,
    allowedAuthTypes: Type.Array(
      Type.Object(
        {
          authType: WORD,
          authSubType: Type.Optional(Type.Union([WORD, Type.Null()])),
          mandatory: Type.Boolean(),
        },
        closed,
      ),
      { maxItems: 50 },
    ),
    allowedKycAttributes: Type.Array(Type.Object({ attributeName: WORD }, closed), { maxItems: 200 }),
    kycNeedsStrongFactor: Type.Optional(Type.Boolean()),
    kycLanguages: Type.Optional(Type.Array(Type.String({ pattern: '^[a-z]{3}$' }), { maxItems: 50 })),
  },
  closed,
);

export type PolicyFile = Static<typeof POLICY_FILE>;

/** Validates a policy file, and returns it with its token type and authentication types in their canonical spelling. */
export function readPolicyFile(file: unknown, attributes: readonly string[]): PolicyFile {
  if (!Value.Check(POLICY_FILE, file)) {
    const { path = '', message = '' } = Value.Errors(POLICY_FILE, file).First() ?? {};
    refuse('badPolicyFile', `${quoted(`policies${path.replaceAll('/', '.')}`)}: ${message.toLowerCase()}.`);
  }
  const allowedAuthTypes = file.allowedAuthTypes.map(readAuthType);
  const names = allowedAuthTypes.map(({ authType, authSubType }) =>
    `${authType} ${authSubType ?? ''}`.trim(),
  );
  const duplicate = names.find((name, index) => names.indexOf(name) !== index);
  if (duplicate) refuse('badAuthType', `allowedAuthTypes: ${quoted(duplicate)} is listed twice.`);
  for (const { attributeName } of file.allowedKycAttributes) {
    if (!resolveAttribute(attributeName, attributes))
      choose(attributeName, attributes, 'attributeName', 'badKycAttribute');
  }
  const authTokenType = choose(file.authTokenType, TOKEN_TYPES, 'authTokenType', 'badTokenType');
  return { ...file, authTokenType, allowedAuthTypes };
}

/** The attributes that a policy file releases, under their names in the identity schema. */
export function attributesOf({ allowedKycAttributes }: PolicyFile, attributes: readonly string[]): string[] {
  return unique(
    allowedKycAttributes.flatMap(({ attributeName }) => resolveAttribute(attributeName, attributes) ?? []),
  );
}

function resolveAttribute(name: string, attributes: readonly string[]): string | undefined {
  return match(name, attributes) ?? ATTRIBUTE_ALIASES[match(name, Object.keys(ATTRIBUTE_ALIASES)) ?? ''];
}

function readAuthType({ authType: input, authSubType, mandatory }: PolicyFile['allowedAuthTypes'][number]) {
  const authType = choose(input, [...FACTORS, ...SERVICES, ...UNUSED_TYPES], 'authType', 'badAuthType');
  if (authType === 'bio')
    return {
      authType,
      authSubType: choose(authSubType ?? '', BIO_TYPES, 'authSubType', 'badAuthType'),
      mandatory,
    };
  return authSubType
    ? refuse('badAuthType', `authSubType: only bio has one, and not ${authType}.`)
    : { authType, mandatory };
}

const normalised = (word: string) => word.trim().toLowerCase().replaceAll('_', '');

const match = (word: string, choices: readonly string[]) =>
  choices.find((choice) => normalised(choice) === normalised(word));

function choose(word: string, choices: readonly string[], field: string, reason: Reason): string {
  return (
    match(word, choices) ?? refuse(reason, `${field}: ${quoted(word)} is not one of ${choices.join(', ')}.`)
  );
}
