import { baseLanguage, languageName, parseLanguage } from '../../../platform/index.js';
import { ALL_TYPES, type EntityType } from '../../model/entity-types.js';
import { DISQUALIFIERS, NOUNS, OTHER_NAMES, PARTS, QUALIFIERS } from './vocabulary.js';
import { headingWords, phrasesOf } from './words.js';

export type Part = keyof typeof PARTS | 'other_names';

/** What a heading says by itself. `Skill Name (Hindi)` is the name of a competency, in `hi`. */
export interface Heading {
  part: Part;
  type?: EntityType;
  language?: string;
  /** Set for a column of one level, such as `Level 2 Label`. Its part is then `level` if the heading names none. */
  level?: number;
  /** False if the heading has words that are not understood, as `O*NET-SOC Code` has. */
  isExact: boolean;
  /** Ranks the headings that have the same meaning. */
  score: number;
}

const ranked = <Value>(lists: [Value, string][]) =>
  lists.flatMap(([value, list]) => phrasesOf(list).map((phrase, rank) => ({ value, phrase, rank })));

const TYPE_PHRASES = ranked(ALL_TYPES.map((type): [EntityType, string] => [type, NOUNS[type]]));
const PART_PHRASES = ranked(Object.entries(PARTS) as [Part, string][]);
const QUALIFYING = new Set(phrasesOf(QUALIFIERS));
const DISQUALIFYING = new Set(phrasesOf(DISQUALIFIERS));

const RUN_TOGETHER = /^([a-z]{3,})(name|title|label|code|description|definition|uri)$/;

/** Language tags that are far more often ordinary words. */
const NOT_TAGS = new Set([
  'id',
  'no',
  'to',
  'is',
  'as',
  'or',
  'an',
  'be',
  'so',
  'my',
  'am',
  'it',
  'hr',
  'na',
  'sl',
  'sr',
  'cat',
  'per',
  'may',
]);

/** Enough to tell which delimiter splits a header. */
export const COMMON_HEADINGS = [...TYPE_PHRASES, ...PART_PHRASES].map(({ phrase }) => phrase);

export function parseHeading(written: string): Heading | undefined {
  if (written.length > 150) return undefined;
  const heading = written.normalize('NFKC');
  const { text, language } = withoutLanguage(heading);
  const words = headingWords(text.replace(/\(.*?\)|\[.*?\]/g, ' '));
  if (language && words.length === 0) return { part: 'name', language, isExact: true, score: 5 };
  const translated = language === undefined ? undefined : parseWords(words);
  if (translated && translated.part !== 'code') return { ...translated, language };
  return translated ?? parseWords(headingWords(heading.replace(/\(.*?\)|\[.*?\]/g, ' ')));
}

/** Finds a language in `name_en`, `Name (Hindi)`, `description@hi`, `Hindi name` or `Competencies (H)`. */
export function withoutLanguage(text: string): { text: string; language?: string } {
  const candidates = [
    { pattern: /^(.*?)[([]\s*(?:in )?([^()[\]]+)[)\]]\s*$/su, isMarked: true },
    { pattern: /^(.*)@(.+)$/su, isMarked: true },
    { pattern: /^(.*?)[\s_.:/-]+([a-z]{2}[-_][A-Z]{2})$/su, isMarked: true },
    {
      pattern:
        /^(.*?)(?:[\s_.:/-]+(?:in )?|^|(?<=\p{Ll})(?=\p{Lu}))([\p{L}\p{M}][\p{Ll}\p{Lo}\p{M}]*|\p{Lu}+)$/su,
      isMarked: false,
    },
  ];
  for (const { pattern, isMarked } of candidates) {
    const [, rest = '', name = ''] = pattern.exec(text.slice(0, 200)) ?? [];
    const language = isMarked && name === 'H' ? 'hi' : languageNamed(name, isMarked);
    if (language) return { text: rest.trim(), language };
  }
  const [, name = '', rest = ''] = /^([\p{L}\p{M}]{4,}|en|hi)[\s_-]+(.+)$/su.exec(text) ?? [];
  const language = languageNamed(name, false);
  return language ? { text: rest, language } : { text };
}

function languageNamed(name: string, isMarked: boolean): string | undefined {
  if (NOT_TAGS.has(name.toLowerCase()) && !(isMarked && name === name.toLowerCase())) return undefined;
  const tag = parseLanguage(name);
  const base = baseLanguage(tag ?? '');
  // Many three-letter words are the tag of some language, so those count only where they are plainly meant as one.
  const isPlausible = base.length === 2 || (isMarked && name === name.toLowerCase());
  return isPlausible && languageName(base) ? tag : undefined;
}

function parseWords(written: string[]): Heading | undefined {
  if (OTHER_NAMES.test(written.join(' '))) return { part: 'other_names', isExact: true, score: 10 };
  if (written.some((word) => DISQUALIFYING.has(word))) return undefined;
  const of = written.findIndex((word) => ['of', 'du', 'de', 'del'].includes(word));
  const words = (of > 0 ? [...written.slice(of + 1), ...written.slice(0, of)] : written).filter(
    (word) => !['का', 'की', 'के', 'la', 'l'].includes(word) || written.some((other) => /^\d$/.test(other)),
  );
  const [first = '', ...others] = words;
  // Some headings run their words together, and others put the name of a classification after "Code".
  const reworded =
    others.length > 0 ? first === 'code' && [...others, first] : RUN_TOGETHER.exec(first)?.slice(1);
  const heading = levelHeading(words) ?? bestOf(readingsOf(words));
  return (
    heading ??
    (reworded && !reworded.some((word) => DISQUALIFYING.has(word)) ? bestOf(readingsOf(reworded)) : undefined)
  );
}

function levelHeading(words: string[]): Heading | undefined {
  const at = words.findIndex(
    (word, index) => /^[1-9]$/.test(word) && /^(level|lvl|l|स्तर|niveau|nivel)$/.test(words[index - 1] ?? ''),
  );
  if (at < 0) return undefined;
  const others = words.filter((word, index) => index !== at && index !== at - 1 && word !== 'proficiency');
  const rest = others.length > 0 ? bestOf(readingsOf(others)) : undefined;
  if (others.length > 0 && (!rest?.isExact || (rest.type ?? 'COMPETENCY') !== 'COMPETENCY')) return undefined;
  const namesPart = rest && TYPE_PHRASES.every(({ phrase }) => phrase !== others.join(' '));
  const part = namesPart ? rest.part : 'level';
  if (!['name', 'description', 'level'].includes(part)) return undefined;
  return { part, type: 'COMPETENCY', level: Number(words[at]), isExact: true, score: 10 };
}

/** Every way of reading the words as other words, then a type's noun, then a part. */
function* readingsOf(words: string[]): Generator<Heading> {
  const before = (all: string[], phrase: string) => {
    const length = phrase === '' ? 0 : phrase.split(' ').length;
    const rest = all.slice(0, Math.max(0, all.length - length));
    return all.slice(rest.length).join(' ') === phrase ? rest : undefined;
  };
  for (const part of [{ value: 'name' as Part, phrase: '', rank: 0 }, ...PART_PHRASES]) {
    const subject = before(words, part.phrase);
    if (!subject) continue;
    for (const noun of [
      ...TYPE_PHRASES,
      ...(part.phrase ? [{ value: undefined, phrase: '', rank: 0 }] : []),
    ]) {
      const others = before(subject, noun.phrase);
      if (!others) continue;
      // A heading may name its type twice, as "Roles and responsibilities" does.
      const isSynonym = (word: string) =>
        TYPE_PHRASES.some(({ value, phrase }) => value === noun.value && phrase === word);
      const isExact = others.every((word) => QUALIFYING.has(word) || isSynonym(word));
      if (!isPossible(part.value, part.phrase, noun.value, isExact)) continue;
      const score =
        (isExact ? 10 : 5) + (noun.value ? 1 : 0) - others.slice(0, 1).length - (part.rank + noun.rank) / 100;
      yield { part: part.value, type: noun.value, isExact, score };
    }
  }
}

function isPossible(part: Part, phrase: string, type: EntityType | undefined, isExact: boolean): boolean {
  if (part.startsWith('level')) return isExact && (type ?? 'COMPETENCY') === 'COMPETENCY';
  // By themselves these number the rows.
  if (['number', 'no'].includes(phrase)) return type !== undefined;
  return isExact || part === 'code' || (phrase !== '' && ['name', 'description', 'area'].includes(part));
}

function bestOf(headings: Iterable<Heading>): Heading | undefined {
  return [...headings].sort((one, other) => other.score - one.score)[0];
}
