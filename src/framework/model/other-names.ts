import { ApiError, normaliseText, pluralise } from '../../platform/index.js';
import { MAX_LENGTH } from './entity.js';

const MAX_OTHER_NAMES = 200;

/**
 * The other names in these texts, which hold one a line. Empty lines and repeats in another letter case are dropped.
 * Together they are no longer than a description, so that they fit in one cell of a workbook.
 */
export function readOtherNames(texts: readonly string[], subject: string): string[] {
  const names = distinctNames(texts.flatMap((text) => text.split(/[\r\n]/)).map(normaliseText));
  const lengths = names.map((name) => Array.from(name).length);
  const refuse = (problem: string, limit: string) => {
    throw new ApiError('LIMIT_EXCEEDED', `${subject} ${problem} the limit of ${limit}.`);
  };
  if (names.length > MAX_OTHER_NAMES) refuse('has more than', pluralise(MAX_OTHER_NAMES, 'name'));
  if (lengths.some((length) => length > MAX_LENGTH.name))
    refuse('has a name that is longer than', pluralise(MAX_LENGTH.name, 'character'));
  if (lengths.reduce((sum, length) => sum + length + 1, -1) > MAX_LENGTH.description)
    refuse('is longer than', pluralise(MAX_LENGTH.description, 'character'));
  return names;
}

function distinctNames(names: readonly string[]): string[] {
  const seen = new Set(['']);
  return names.filter((name) => !seen.has(name.toLowerCase()) && seen.add(name.toLowerCase()));
}
