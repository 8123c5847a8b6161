import { Type } from '@sinclair/typebox';
import { isSameLanguage, nullable } from '../../protocol/index.js';
import { runAttempt } from '../authentication/attempt.js';
import { checkRequest, type IdaRequest } from '../authentication/checks.js';
import { historyCodesOf, verifyFactors } from '../authentication/factors.js';
import { authToken } from '../authentication/tokens.js';
import { openCollections } from '../collections.js';
import { bytesOf, encryptTo, sha256, upperHex } from '../crypto/ciphers.js';
import { API_NAMES } from '../demographics/attributes.js';
import { fail, invalid, withIdaErrors } from '../errors.js';
import { isLocalised, type Person } from '../people/person.js';
import type { Services } from '../services.js';
import { type PermittedData, permittedDataOf } from './permitted-data.js';
import { assertProof } from './proof.js';

const MAYBE_TEXT = nullable(Type.String());

/** The eKYC response. It has the field names of both MOSIP 1.2 and MOSIP's older documents. */
export const KYC = Type.Object({
  kycStatus: Type.Boolean(),
  authToken: MAYBE_TEXT,
  authResponseToken: MAYBE_TEXT,
  identity: MAYBE_TEXT,
  sessionKey: MAYBE_TEXT,
  thumbprint: MAYBE_TEXT,
  thumbnail: MAYBE_TEXT,
});

export async function ekyc(request: IdaRequest): Promise<typeof KYC.static> {
  const { services, body } = request;
  const { attempt, submitted } = await checkRequest(request);
  const { policy } = 'policy' in attempt.by ? attempt.by : fail('MPA-013', 'eKYC is for partners.');
  const secondary = body.secondaryLangCode?.trim();
  if (secondary && !/^[a-z]{2,3}$/i.test(secondary))
    invalid('secondaryLangCode', 'must be a code such as hin');
  assertProof(submitted, { policy, id: attempt.id, schema: services.schema });
  // The certificate is fetched before the factors are verified, so that no OTP is consumed for a response that cannot
  // be encrypted.
  const certificate = await withIdaErrors(services.verifier.certificateOf(policy.partnerId), 'MLC-025');
  return runAttempt(services, attempt, [...historyCodesOf(submitted), 'EKYC-AUTH'], async (person) => {
    await verifyFactors({ services, attempt, person, submitted });
    const photo = policy.attributes.includes('photo') ? await faceOf(services, person) : undefined;
    const identity = { ...identityIn(await permittedDataOf(services, person, policy), secondary), photo };
    const { sessionKey, encrypted } = encryptTo(certificate.publicKey, JSON.stringify(identity));
    const token = authToken(person, policy);
    const thumbprint = upperHex(sha256(certificate.raw));
    return {
      kycStatus: true,
      authToken: token,
      authResponseToken: token,
      identity: encrypted,
      sessionKey,
      thumbprint,
      thumbnail: thumbprint,
    };
  });
}

/** Each multilingual value appears twice: under a key such as `name_eng`, and in a list under `name`. */
function identityIn(permitted: PermittedData, secondary: string | undefined): Record<string, unknown> {
  const [primary] = permitted.languages;
  const isWanted = (code: string) =>
    !secondary || isSameLanguage(code, primary) || isSameLanguage(code, secondary);
  const fields = [...permitted.attributes].flatMap(([field, value]): [string, unknown][] => {
    const name = API_NAMES.get(field) ?? field;
    if (!isLocalised(value)) return [[name, value]];
    const texts = value.filter(({ language }) => isWanted(language));
    return texts.length > 0
      ? [[name, texts], ...texts.map((text): [string, string] => [`${name}_${text.language}`, text.value])]
      : [];
  });
  const work = permitted.languages
    .filter(isWanted)
    .flatMap((language) =>
      Object.entries(permitted.workIn(language)).map(([name, value]): [string, unknown] => [
        `${name}_${language}`,
        value,
      ]),
    );
  return { ...Object.fromEntries(fields), ...permitted.workIn(primary), ...Object.fromEntries(work) };
}

async function faceOf({ vault }: Services, { ref }: Person): Promise<string | undefined> {
  const face = (await openCollections(vault).biometrics.get(ref))?.records.find(
    ({ type }) => type === 'FACE',
  );
  return face && bytesOf(face.value).toString('base64url');
}
