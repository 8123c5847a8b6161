import { parseLanguage, unique } from '../../../platform/index.js';
import { ADDRESS_PARTS, languagesIn, textIn } from '../demographics/attributes.js';
import type { Release } from '../kyc/permitted-data.js';
import { isSameLanguage } from '../languages.js';

/** OpenID's claims, where a field's name is not simply the claim's in camel case. */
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
export function claimsOffered(release: Release): string[] {
  return unique([
    ...[...release.attributes.keys()].map(claimOf),
    ...Object.keys(release.workIn(release.languages[0])),
  ]);
}

/** One matching language gives the plain claim, and several give `name#hin` each. With none, the claim falls back. */
export function claimsIn(
  release: Release,
  accepted: readonly string[],
  locales: readonly string[],
): Record<string, unknown> {
  const claims = claimsOffered(release).filter((claim) => accepted.includes(claim));
  return Object.fromEntries(
    claims.flatMap((claim): [string, unknown][] => {
      const fields = [...release.attributes.keys()].filter((field) => claimOf(field) === claim);
      const own =
        fields.length > 0
          ? languagesIn(fields.map((field) => release.attributes.get(field)))
          : release.languages;
      const ownFor = (locale: string) => own.find((code) => isSameLanguage(code, locale));
      const valueIn = (locale: string) => valueOf(release, claim, fields, ownFor(locale) ?? own[0] ?? '');
      const matching = unique(locales).filter(ownFor);
      if (matching.length > 1) return matching.map((locale) => [`${claim}#${locale}`, valueIn(locale)]);
      return [[claim, valueIn(matching[0] ?? release.languages[0])]];
    }),
  );
}

function valueOf(release: Release, claim: string, [field]: string[], language: string): unknown {
  const text = (name: string) => textIn(release.attributes.get(name), language);
  if (field === undefined) return (release.workIn(language) as Record<string, unknown>)[claim];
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
