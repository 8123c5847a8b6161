import { ApiError, parseJson, pluralise, quoted } from '../../platform/index.js';
import { ascendingLevels, LEVEL_NUMBERS, MAX_LENGTH } from '../model/entity.js';
import { readType } from '../model/entity-types.js';
import { jsonText, readIdentifier, readLanguage } from '../model/inputs.js';

const SUBJECT = 'the cell';

export const shortText = (text: string) => limitLength(MAX_LENGTH.name, text);
export const longText = (text: string) => limitLength(MAX_LENGTH.description, text);
export const identifier = (text: string) => readIdentifier(limitLength(MAX_LENGTH.code, text), SUBJECT);
export const entityType = (text: string) => readType(text, SUBJECT);
export const language = (text: string) => readLanguage(text, SUBJECT);

export function levelNumber(text: string): number {
  return /^[1-5]$/.test(text)
    ? Number(text)
    : refuse(`the cell must hold a level from 1 to 5, not ${quoted(text)}.`);
}

export function jsonObject(text: string): string {
  if (!text.startsWith('{')) refuse('the cell must hold a JSON object, such as {"grade": "A"}.');
  return jsonText(parseJson(text));
}

/** Parses `1,3,5`, `1;3`, `1 3`, `1-3` or `L1, L3`, and the `[1,3]` or `{1,3}` of a table dump. */
export function levelList(text: string): number[] {
  const parts = text
    .replace(/^[[{](.*)[\]}]$/s, '$1')
    .replaceAll('"', '')
    .split(/[-–]/)
    .map((part) => part.trim())
    .join('-')
    .split(/[\s,;]+/)
    .filter(Boolean);
  return ascendingLevels(
    parts.flatMap((part) => {
      const [, first = '', last = first] = /^L?([1-5])(?:-L?([1-5]))?$/i.exec(part) ?? [];
      if (!first || last < first)
        refuse(`${quoted(text)} is not a list of levels from 1 to 5, such as 1,3 or 1-3.`);
      return LEVEL_NUMBERS.slice(Number(first) - 1, Number(last));
    }),
  );
}

function limitLength(limit: number, text: string): string {
  // `length` counts UTF-16 code units, so it counts a character outside the Basic Multilingual Plane twice.
  const tooLong = text.length > limit && (text.length > 2 * limit || Array.from(text).length > limit);
  return tooLong ? refuse(`the text is longer than the limit of ${pluralise(limit, 'character')}.`) : text;
}

function refuse(message: string): never {
  throw new ApiError('INVALID_SHEET', message);
}
