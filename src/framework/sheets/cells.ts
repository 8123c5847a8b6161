import {
  ApiError,
  FORMAT_AS_TEXT,
  looksLikeDate,
  parseJson,
  pluralise,
  quoted,
} from '../../platform/index.js';
import { ascendingLevels, LEVEL_NUMBERS, MAX_LENGTH } from '../model/entity.js';
import { ALL_TYPES, type EntityType, readType } from '../model/entity-types.js';
import { jsonText, readIdentifier, readLanguage } from '../model/inputs.js';
import { readOtherNames } from '../model/other-names.js';
import { withAsciiDigits } from '../search/folding.js';

const SUBJECT = 'the cell';

export const shortText = (text: string) => limitLength(MAX_LENGTH.name, text);
export const longText = (text: string) => limitLength(MAX_LENGTH.description, text);
export const identifier = (text: string) => readIdentifier(limitLength(MAX_LENGTH.code, text), SUBJECT);
export const otherNames = (text: string) => readOtherNames([longText(text)], SUBJECT);
export const language = (text: string) => readLanguage(text, SUBJECT);

/** The old service stores these too, from its version 0.8. */
const OTHER_TYPES = ['ORGANIZATION', 'STATE', 'DISTRICT', 'BLOCK', 'FACILITY', 'POSTING_FACILITY'];

export const OTHER_TYPE =
  'organisations and places are not part of a framework. Set such rows aside with skipRejected (--skip-rejected), and keep places in master data.';

export const otherTypeNamed = (text: string) => OTHER_TYPES.find((type) => type === text.toUpperCase());

export function entityType(text: string, subject = SUBJECT): EntityType {
  if (otherTypeNamed(text)) throw new ApiError('INVALID_REQUEST', OTHER_TYPE);
  return typeNamed(text) ?? readType(text, subject);
}

/** A type in any letter case, and in the plural too. */
export function typeNamed(text: string): EntityType | undefined {
  const singular = text.trim().toUpperCase().replace(/IES$/, 'Y').replace(/S$/, '');
  return ALL_TYPES.find((type) => type === singular);
}

export function levelNumber(text: string): number {
  return /^[1-5]$/.test(text)
    ? Number(text)
    : refuse(`the cell must hold a level from 1 to 5, not ${quoted(text)}.`);
}

export function jsonObject(text: string): string {
  if (!text.startsWith('{')) refuse('the cell must hold a JSON object, such as {"grade": "A"}.');
  return jsonText(parseJson(text));
}

export function levelList(text: string): number[] {
  const levels = parseLevelList(text);
  if (levels) return levels;
  const problem = `${quoted(text)} is not a list of levels from 1 to 5, such as 1,3 or 1-3.`;
  if (!isChangedLevelList(text)) return refuse(problem);
  const made = looksLikeDate(text) ? 'a date' : 'a number';
  return refuse(`${problem} The spreadsheet has made ${made} of it. ${FORMAT_AS_TEXT}`);
}

/** Parses `1,3,5`, `1;3`, `1 3`, `1-3`, `L1, L3`, `01`, `3.0` or `१,३`, and the `[1,3]` or `{1,3}` of a table dump. */
export function parseLevelList(text: string): number[] | undefined {
  const ranges = withAsciiDigits(text)
    .replace(/^[[{](.*)[\]}]$/s, '$1')
    .replaceAll('"', '')
    .replace(/\b(?:levels?|l) ?(?=\d)/gi, '')
    .split(/[-–—]/)
    .map((part) => part.trim())
    .join('-')
    .split(/[\s,;،]+/)
    .filter(Boolean)
    .map((part) => {
      const [, first = '', last = first] = /^0?([1-5])(?:\.0+|-0?([1-5]))?$/.exec(part) ?? [];
      return LEVEL_NUMBERS.slice(Number(first) - 1, Number(last));
    });
  return ranges.every(({ length }) => length > 0) ? ascendingLevels(ranges.flat()) : undefined;
}

/** A spreadsheet takes `1-3` for a date, which it may show as a day's number, and `1,3` for 1.3 or 13. */
export function isChangedLevelList(text: string): boolean {
  return looksLikeDate(text) || /^([1-5]\.[1-5]|[1-5]{2,5}|[34]\d{4})$/.test(text);
}

function limitLength(limit: number, text: string): string {
  // `length` counts UTF-16 code units, so it counts a character outside the Basic Multilingual Plane twice.
  const tooLong = text.length > limit && (text.length > 2 * limit || Array.from(text).length > limit);
  return tooLong ? refuse(`the text is longer than the limit of ${pluralise(limit, 'character')}.`) : text;
}

function refuse(message: string): never {
  throw new ApiError('INVALID_SHEET', message);
}
