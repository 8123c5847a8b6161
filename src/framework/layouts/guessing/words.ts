import { isOneTypoApart } from '../../search/typos.js';
import { spellingOf } from '../../search/words.js';

/** Long words that are worth recognising with a typo, as in `Comptency`. */
const OFTEN_MISSPELT = [
  'competency',
  'description',
  'definition',
  'proficiency',
  'designation',
  'responsibility',
  'activity',
];

/** A heading's words, in lower case and in the singular. */
export function headingWords(heading: string): string[] {
  const spaced = heading
    .slice(0, 200)
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, ' ');
  return spellingOf(spaced).map((word) => {
    const singular = word.replace(/ies$/, 'y').replace(/(?<=[a-z]{2}[a-rtv-z])s$/, '');
    return OFTEN_MISSPELT.find((known) => isOneTypoApart(known, singular)) ?? singular;
  });
}

/** The phrases of a list in `vocabulary.ts`, in the form that `headingWords` gives. */
export function phrasesOf(list: string): string[] {
  return list.split(', ').map((phrase) => headingWords(phrase).join(' '));
}

/** Two names with the same key are the same name, typed twice. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?[.।]$/, '');
}
