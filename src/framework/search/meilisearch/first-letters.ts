// Meilisearch counts a wrong first letter as two typos, so it misses one in every word that is allowed only one. Names
// therefore have a field of their words without the first letter, in which a second query can look.
import { unique } from '../../../platform/index.js';
import { namesOf, type Variant } from '../../model/entity.js';
import type { Words } from '../plan.js';
import { NAME_FIELDS } from '../searchable.js';
import { typosAllowedIn } from '../typos.js';
import { wordsOf } from '../words.js';

export const TAILS_FIELD = 'nameTails';

const MAX_WORDS_RETRIED = 4;

export function tailsOf(variant: Variant): string {
  const words = namesOf(variant).flatMap(wordsOf);
  // A word that is typed without its first letter is one letter shorter.
  const affected = words.filter((word) => [word, tailOf(word)].some((typed) => typosAllowedIn(typed) === 1));
  return unique(affected.map(tailOf)).join(' ');
}

/** A query for each word whose first letter may be wrong, missing or extra. The `suspects` are tried first. */
export function firstLetterRetries({ words, fields }: Words, suspects: readonly string[]): Words[] {
  const names = fields.filter((field) => NAME_FIELDS.includes(field));
  if (!names.includes('name')) return [];
  return unique([...suspects, ...words])
    .filter((word) => typosAllowedIn(word) === 1)
    .slice(0, MAX_WORDS_RETRIED)
    .flatMap((word) =>
      [tailOf(word), word].map((tail) => ({
        words: words.map((each) => (each === word ? tail : each)),
        exact: tail,
        fields: [...names, TAILS_FIELD],
        mode: 'all' as const,
      })),
    );
}

function tailOf(word: string): string {
  return word.replace(/^./u, '');
}
