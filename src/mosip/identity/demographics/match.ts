import { quoted, normaliseText } from '../../../platform/index.js';
import { fail, invalid, missing } from '../errors.js';
import { isSameLanguage } from '../languages.js';
import { isTexts, type Person, readDay } from '../people/person.js';
import type { Services } from '../services.js';
import { ADDRESS_PARTS, API_NAMES, attributeOf, languagesIn, textIn } from './attributes.js';
import { haveSameWords, wordsOf, wordsOfAddress, wordsOfName } from './normalise.js';

/** One thing that a request says about a person. */
export interface Claim {
  /** As the request calls it. */
  name: string;
  field: string;
  language?: string;
  value: string;
}

const MOST_CLAIMS = 100;
const LONGEST = 2000;

const FIELD_OF = new Map([...API_NAMES].map(([field, name]) => [name, field]));

/** What is empty is not offered, and so can never match. */
export function readClaims(demographics: unknown): Claim[] {
  if (demographics === undefined || demographics === null) return [];
  if (typeof demographics !== 'object' || Array.isArray(demographics))
    return invalid('demographics', 'must be an object');
  const given = Object.entries(demographics).flatMap(([name, value]: [string, unknown]) =>
    name === 'metadata' ? [] : [value].flat().map((item) => ({ name, item })),
  );
  if (given.length > MOST_CLAIMS) invalid('demographics', `may hold up to ${MOST_CLAIMS} values`);
  return given.flatMap(({ name, item }) => claimOf(name, item) ?? []);
}

/** Every claim must hold. */
export async function matchDemographics(
  { masterData }: Services,
  person: Person,
  claims: Claim[],
): Promise<void> {
  const titlesIn = claims.some(({ field }) => field === 'fullName') ? await masterData.titles() : () => [];
  for (const claim of claims) {
    const { name, field, language } = claim;
    const attribute = attributeOf(person, field);
    if (isTexts(attribute) && !language) missing(`The language of ${quoted(name)}`);
    const stored = textIn(attribute, language ?? '');
    const what = `${quoted(name)}${language ? ` in ${quoted(language)}` : ''}`;
    if (stored === undefined) {
      const known = [...languagesIn(Object.values(person.identity)), ...(await masterData.languages())];
      if (language && !known.some((code) => isSameLanguage(code, language)))
        fail('DEA-002', `The language ${quoted(language)} is not supported.`);
      fail('DEA-003', `The person has no ${what} on record.`);
    }
    const own =
      languagesIn([attribute]).find((code) => isSameLanguage(code, language ?? '')) ??
      masterData.primaryLanguage;
    if (!matches(claim, stored, own, titlesIn(own)))
      fail('DEA-001', `${what} does not match.`, 'Check it, and try again.');
  }
}

function claimOf(name: string, item: unknown): Claim | undefined {
  const { language, value = null } = (
    typeof item === 'object' && item !== null ? item : { value: item }
  ) as Record<string, unknown>;
  if (value === null) return undefined;
  if (typeof value === 'object' || typeof (language ?? '') !== 'string')
    invalid(quoted(name), 'must be text, or a list of {language, value}');
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  if (text.length > LONGEST) invalid(quoted(name), `is longer than ${LONGEST} characters`);
  if (!normaliseText(text)) return undefined;
  const claim = {
    name,
    field: FIELD_OF.get(name) ?? name,
    language: (language as string | null)?.trim().slice(0, 35),
    value: normaliseText(text),
  };
  if (claim.field === 'age' && !/^\d{1,3}$/.test(claim.value)) invalid('age', 'must be a whole number');
  if (claim.field !== 'dateOfBirth') return claim;
  return { ...claim, value: readDay(claim.value) ?? invalid('dob', 'must be a date like 1990/11/25') };
}

function matches({ field, value }: Claim, stored: string, language: string, titles: string[]): boolean {
  if (field === 'age') return Number(value) <= Number(stored);
  const isAddress = field === 'fullAddress' || ADDRESS_PARTS.includes(field);
  const words = (text: string) =>
    field === 'fullName'
      ? wordsOfName(text, titles)
      : isAddress
        ? wordsOfAddress(text, isSameLanguage(language, 'eng'))
        : wordsOf(text);
  return haveSameWords(words(stored), words(value));
}
