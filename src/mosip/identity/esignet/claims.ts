import { parseLanguage, unique } from '../../../platform/index.js';
import { isSameLanguage } from '../../protocol/index.js';
import { ADDRESS_PARTS, languagesIn, textIn } from '../demographics/attributes.js';
import type { PermittedData } from '../kyc/permitted-data.js';

/** Maps a field to its OpenID claim, where the claim is not simply the field's name in snake case. */
const CLAIM_OF = new Map([
  ['fullName', 'name'],
  ['dateOfBirth', 'birthdate'],
  ['phone', 'phone_number'],
  ['preferredLang', 'locale'],
  ...[...ADDRESS_PARTS, 'fullAddress'].map((field): [string, string] => [field, 'address']),
]);

const claimOf = (field: string) =>
  CLAIM_OF.get(field) ?? field.replace(/(?<=[a-z])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** The claims that the person has, and the policy allows. */
export function availableClaims(permitted: PermittedData): string[] {
  return unique([
    ...[...permitted.attributes.keys()].map(claimOf),
    ...Object.keys(permitted.workIn(permitted.languages[0])),
  ]);
}

/**
 * Returns the values of the accepted claims. If one requested locale matches a claim's languages, the claim keeps its
 * plain name. If several match, each gets a tagged claim such as `name#hin`. If none matches, the claim falls back to
 * the primary language, or else to the first that it has.
 */
export function claimsIn(
  permitted: PermittedData,
  accepted: readonly string[],
  locales: readonly string[],
): Record<string, unknown> {
  const claims = availableClaims(permitted).filter((claim) => accepted.includes(claim));
  return Object.fromEntries(
    claims.flatMap((claim): [string, unknown][] => {
      const fields = [...permitted.attributes.keys()].filter((field) => claimOf(field) === claim);
      const languages =
        fields.length > 0
          ? languagesIn(fields.map((field) => permitted.attributes.get(field)))
          : permitted.languages;
      const languageFor = (locale: string) => languages.find((code) => isSameLanguage(code, locale));
      const valueIn = (locale: string) =>
        valueOf(permitted, claim, fields, languageFor(locale) ?? languages[0] ?? '');
      const matching = unique(locales).filter(languageFor);
      if (matching.length > 1) return matching.map((locale) => [`${claim}#${locale}`, valueIn(locale)]);
      return [[claim, valueIn(matching[0] ?? permitted.languages[0])]];
    }),
  );
}

function valueOf(permitted: PermittedData, claim: string, [field]: string[], language: string): unknown {
  const text = (name: string) => textIn(permitted.attributes.get(name), language);
  if (field === undefined) return (permitted.workIn(language) as Record<string, unknown>)[claim];
  if (claim === 'birthdate') return text(field)?.replaceAll('/', '-');
  if (claim === 'locale') return parseLanguage(text(field) ?? '');
  if (claim !== 'address') return text(field);
  return {
    formatted: text('fullAddress'),
    street_address:
      ['addressLine1', 'addressLine2', 'addressLine3'].flatMap((line) => text(line) ?? []).join('\n') ||
      undefined,
    locality: text('city'),
    region: text('region') ?? text('province'),
    postal_code: text('postalCode'),
  };
}
