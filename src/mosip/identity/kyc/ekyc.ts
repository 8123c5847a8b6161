import { Type } from '@sinclair/typebox';
import { nullable } from '../../protocol/index.js';
import { attempted } from '../authentication/attempt.js';
import { type Arrival, checkRequest } from '../authentication/checks.js';
import { historyCodesOf, prove } from '../authentication/factors.js';
import { authToken } from '../authentication/tokens.js';
import { openFiles } from '../collections.js';
import { bytesOf, encryptTo, sha256, upperHex } from '../crypto/ciphers.js';
import { API_NAMES } from '../demographics/attributes.js';
import { fail, fromPartners, invalid } from '../errors.js';
import { isSameLanguage } from '../languages.js';
import { isTexts, type Person } from '../people/person.js';
import type { Services } from '../services.js';
import { type Release, releaseOf } from './permitted-data.js';

const MAYBE_TEXT = nullable(Type.String());

/** With the names of MOSIP 1.2, and those of its older documents. */
export const KYC = Type.Object({
  kycStatus: Type.Boolean(),
  authToken: MAYBE_TEXT,
  authResponseToken: MAYBE_TEXT,
  identity: MAYBE_TEXT,
  sessionKey: MAYBE_TEXT,
  thumbprint: MAYBE_TEXT,
  thumbnail: MAYBE_TEXT,
});

export async function ekyc(arrival: Arrival): Promise<typeof KYC.static> {
  const { services, body } = arrival;
  const { attempt, offer } = await checkRequest(arrival);
  const { permit } = 'permit' in attempt.by ? attempt.by : fail('MPA-013', 'eKYC is for partners.');
  const secondary = body.secondaryLangCode?.trim();
  if (secondary && !/^[a-z]{2,3}$/i.test(secondary))
    invalid('secondaryLangCode', 'must be a code such as hin');
  // Before the factors, so that an OTP is not used up for an answer that cannot be sent.
  const certificate = await fromPartners(services.verifier.certificateOf(permit.partnerId), 'MLC-025');
  return attempted(services, attempt, [...historyCodesOf(offer), 'EKYC-AUTH'], async (person) => {
    await prove({ services, attempt, person, offer });
    const photo = permit.attributes.includes('photo') ? await faceOf(services, person) : undefined;
    const identity = { ...identityIn(await releaseOf(services, person, permit), secondary), photo };
    const { sessionKey, encrypted } = encryptTo(certificate.publicKey, JSON.stringify(identity));
    const [token, thumbprint] = [authToken(person, permit), upperHex(sha256(certificate.raw))];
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

/** Each multilingual value is there twice: as `name_eng`, and in a list under `name`. */
function identityIn(release: Release, secondary: string | undefined): Record<string, unknown> {
  const [primary] = release.languages;
  const isWanted = (code: string) =>
    !secondary || isSameLanguage(code, primary) || isSameLanguage(code, secondary);
  const fields = [...release.attributes].flatMap(([field, value]): [string, unknown][] => {
    const name = API_NAMES.get(field) ?? field;
    if (!isTexts(value)) return [[name, value]];
    const texts = value.filter(({ language }) => isWanted(language));
    return texts.length > 0
      ? [[name, texts], ...texts.map((text): [string, string] => [`${name}_${text.language}`, text.value])]
      : [];
  });
  const work = release.languages
    .filter(isWanted)
    .flatMap((language) =>
      Object.entries(release.workIn(language)).map(([name, value]): [string, unknown] => [
        `${name}_${language}`,
        value,
      ]),
    );
  return { ...Object.fromEntries(fields), ...release.workIn(primary), ...Object.fromEntries(work) };
}

async function faceOf({ vault }: Services, { ref }: Person): Promise<string | undefined> {
  const face = (await openFiles(vault).biometrics.get(ref))?.records.find(({ type }) => type === 'FACE');
  return face && bytesOf(face.value).toString('base64url');
}
