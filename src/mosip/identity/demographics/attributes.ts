import { unique } from '../../../platform/index.js';
import { isSameLanguage } from '../languages.js';
import { ageOf, type FieldValue, isTexts, type Person } from '../people/person.js';

/** What requests and eKYC answers call the fields that the schema calls otherwise. */
export const API_NAMES = new Map([
  ['fullName', 'name'],
  ['dateOfBirth', 'dob'],
  ['phone', 'phoneNumber'],
  ['email', 'emailId'],
  ['city', 'location1'],
  ['region', 'location2'],
  ['province', 'location3'],
]);

export const ADDRESS_PARTS = [
  'addressLine1',
  'addressLine2',
  'addressLine3',
  'city',
  'region',
  'province',
  'postalCode',
];

/** A field of the record, or what follows from its fields. */
export function attributeOf(person: Person, name: string): FieldValue | undefined {
  if (name === 'age') return ageOf(person)?.toString();
  if (name === 'fullAddress') return fullAddressOf(person);
  return Object.hasOwn(person.identity, name) && name !== 'selectedHandles'
    ? person.identity[name]
    : undefined;
}

/** A value that has no languages is the same in all. */
export function textIn(value: FieldValue | undefined, language: string): string | undefined {
  return isTexts(value)
    ? value.find((text) => isSameLanguage(text.language, language))?.value
    : value?.toString();
}

export function languagesIn(values: (FieldValue | undefined)[]): string[] {
  return unique(values.flatMap((value) => (isTexts(value) ? value.map(({ language }) => language) : [])));
}

function fullAddressOf({ identity }: Person): FieldValue | undefined {
  const parts = ADDRESS_PARTS.map((name) => identity[name]);
  const joined = (language: string) => parts.flatMap((part) => textIn(part, language) ?? []).join(', ');
  const languages = languagesIn(parts);
  return languages.length > 0
    ? languages.map((language) => ({ language, value: joined(language) }))
    : joined('') || undefined;
}
