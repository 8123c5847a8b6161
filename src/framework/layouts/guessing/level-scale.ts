import { unique } from '../../../platform/index.js';
import { LEVEL_NUMBERS } from '../../model/entity.js';
import { LEVELS_IN_ORDER, SCALES } from './vocabulary.js';
import { headingWords, phrasesOf } from './words.js';

const KNOWN_SCALES = SCALES.map(phrasesOf);
const IN_ORDER = phrasesOf(LEVELS_IN_ORDER);

const phraseOf = (text: string) =>
  headingWords(text)
    .filter((word) => !['level', 'description', 'proficiency'].includes(word))
    .join(' ');

/** Numbers the level words among some texts, by the scale that has them all, or else in their usual order. */
export function levelScale(texts: readonly string[]): (text: string) => number | undefined {
  const used = new Set(unique(texts).map(phraseOf));
  const known = IN_ORDER.filter((phrase) => used.has(phrase));
  const scale = KNOWN_SCALES.find((each) => known.every((phrase) => each.includes(phrase))) ?? known;
  return (text) => LEVEL_NUMBERS[scale.indexOf(phraseOf(text))];
}
