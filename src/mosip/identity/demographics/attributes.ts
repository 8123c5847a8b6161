import { unique } from '../../../platform/index.js';
import { isSameLanguage } from '../../protocol/index.js';
import { ageOf, type FieldValue, isLocalised, type Person } from '../people/person.js';

/** Maps a field's name in the identity schema to its name in requests and eKYC responses, where the two differ. */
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

/** Returns a stored field, or one of the derived attributes `age` and `fullAddress`. */
export function attributeOf(person: Person, name: string): FieldValue | undefined {
  if (name === 'age') return ageOf(person)?.toString();
  if (name === 'fullAddress') return fullAddressOf(person);
  return Object.hasOwn(person.identity, name) && name !== 'selectedHandles'
    ? person.identity[name]
    : undefined;
}

/** Returns the value's text in a language. A value that is not localised applies to every language. */
export function textIn(value: FieldValue | undefined, language: string): string | undefined {
  return isLocalised(value)
    ? value.find((text) => isSameLanguage(text.language, language))?.value
    : value?.toString();
}

export function languagesIn(values: (FieldValue | undefined)[]): string[] {
  return unique(values.flatMap((value) => (isLocalised(value) ? value.map(({ language }) => language) : [])));
}

function fullAddressOf({ identity }: Person): FieldValue | undefined {
  const parts = ADDRESS_PARTS.map((name) => identity[name]);
  const joined = (language: string) => parts.flatMap((part) => textIn(part, language) ?? []).join(', ');
  const languages = languagesIn(parts);
  return languages.length > 0
    ? languages.map((language) => ({ language, value: joined(language) }))
    : joined('') || undefined;
}
