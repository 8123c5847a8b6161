import { normaliseText, quoted } from '../../../platform/index.js';
import { isSameLanguage } from '../../protocol/index.js';
import { fail, invalid, missing } from '../errors.js';
import { isLocalised, type Person, readDate } from '../people/person.js';
import type { Services } from '../services.js';
import { ADDRESS_PARTS, API_NAMES, attributeOf, languagesIn, textIn } from './attributes.js';
import { haveSameWords, wordsOf, wordsOfAddress, wordsOfName } from './normalise.js';

/** One demographic value that a request submits for matching. */
export interface DemographicValue {
  /** The attribute's name in the request. `field` is its name in the identity schema. */
  name: string;
  field: string;
  language?: string;
  value: string;
}

const MAX_VALUES = 100;
const MAX_LENGTH = 2000;

const FIELD_OF = new Map([...API_NAMES].map(([field, name]) => [name, field]));

/** Empty values are dropped, so that they can never count as a match. */
export function readDemographics(demographics: unknown): DemographicValue[] {
  if (demographics === undefined || demographics === null) return [];
  if (typeof demographics !== 'object' || Array.isArray(demographics))
    return invalid('demographics', 'must be an object');
  const given = Object.entries(demographics).flatMap(([name, value]: [string, unknown]) =>
    name === 'metadata' ? [] : [value].flat().map((item) => ({ name, item })),
  );
  if (given.length > MAX_VALUES) invalid('demographics', `may hold up to ${MAX_VALUES} values`);
  return given.flatMap(({ name, item }) => readValue(name, item) ?? []);
}

/** Throws unless every submitted value matches the person's record. */
export async function matchDemographics(
  { masterData }: Services,
  person: Person,
  values: DemographicValue[],
): Promise<void> {
  const titlesIn = values.some(({ field }) => field === 'fullName') ? await masterData.titles() : () => [];
  for (const submitted of values) {
    const { name, field, language } = submitted;
    const attribute = attributeOf(person, field);
    if (isLocalised(attribute) && !language) missing(`The language of ${quoted(name)}`);
    const stored = textIn(attribute, language ?? '');
    const what = `${quoted(name)}${language ? ` in ${quoted(language)}` : ''}`;
    if (stored === undefined) {
      const known = [...languagesIn(Object.values(person.identity)), ...(await masterData.languages())];
      if (language && !known.some((code) => isSameLanguage(code, language)))
        fail('DEA-002', `The language ${quoted(language)} is not supported.`);
      fail('DEA-003', `The person has no ${what} on record.`);
    }
    const storedLanguage =
      languagesIn([attribute]).find((code) => isSameLanguage(code, language ?? '')) ??
      masterData.primaryLanguage;
    if (!matches(submitted, stored, storedLanguage, titlesIn(storedLanguage)))
      fail('DEA-001', `${what} does not match.`, 'Check it, and try again.');
  }
}

function readValue(name: string, item: unknown): DemographicValue | undefined {
  const { language, value = null } = (
    typeof item === 'object' && item !== null ? item : { value: item }
  ) as Record<string, unknown>;
  if (value === null) return undefined;
  if (typeof value === 'object' || typeof (language ?? '') !== 'string')
    invalid(quoted(name), 'must be text, or a list of {language, value}');
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  if (text.length > MAX_LENGTH) invalid(quoted(name), `is longer than ${MAX_LENGTH} characters`);
  if (!normaliseText(text)) return undefined;
  const submitted = {
    name,
    field: FIELD_OF.get(name) ?? name,
    language: (language as string | null)?.trim().slice(0, 35),
    value: normaliseText(text),
  };
  if (submitted.field === 'age' && !/^\d{1,3}$/.test(submitted.value))
    invalid('age', 'must be a whole number');
  if (submitted.field !== 'dateOfBirth') return submitted;
  return {
    ...submitted,
    value: readDate(submitted.value) ?? invalid('dob', 'must be a date like 1990/11/25'),
  };
}

function matches(
  { field, value }: DemographicValue,
  stored: string,
  language: string,
  titles: string[],
): boolean {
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
