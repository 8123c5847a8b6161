import { mapPaced } from '../../platform/index.js';
import { namesOf, type Variant } from '../model/entity.js';
import { hasAsWritten, markedWordsOf } from './as-written.js';
import type { Match, Page, RankedPage, SearchPlan } from './plan.js';
import { romanisations } from './romanise.js';
import { isFoundIn, isOneTypoApart } from './typos.js';
import { isUnspaced, spellingOf, wordsOf } from './words.js';

/**
 * How many of an engine's first hits are reranked. It depends only on the query, so that pages neither overlap nor skip
 * a hit. The engines ignore accents, so the name that has the typed ones may be far down their list.
 */
const RERANK_WINDOW = { plain: 20, marked: 100 };

/** Typos are not tolerated in shorter names, because one typo could turn them into too many other names. */
const MIN_LETTERS = 3;

/**
 * Moves near names (see `isNear`) up to just after the pinned matches. The engines rank word by word, so they may put a
 * longer name above the one that the user typed in full with one typo.
 */
export async function withNearNamesFirst(
  plan: SearchPlan,
  find: (plan: SearchPlan) => Promise<RankedPage>,
): Promise<Page> {
  const { match, offset, limit } = plan;
  const typed = match?.nearName;
  const query = queryOf(typed ?? [], match?.asTyped);
  const window = RERANK_WINDOW[query.marked.length > 0 ? 'marked' : 'plain'];
  if (!typed || offset >= window) return find(plan);
  const { total, pinned, items } = await find({
    ...plan,
    offset: 0,
    limit: Math.max(window, offset + limit),
  });
  const ranked = await mapPaced(items.slice(pinned, window), (item) => {
    const ranks = namesOf(item.variant).map((name) => rankOf(query, name));
    const rank = Math.min(...ranks);
    return { item, rank, isOtherName: ranks[0] !== rank };
  });
  const nearFirst = ranked
    .sort((a, b) => a.rank - b.rank || Number(a.isOtherName) - Number(b.isOtherName))
    .map(({ item }) => item);
  return {
    total,
    items: items.toSpliced(pinned, nearFirst.length, ...nearFirst).slice(offset, offset + limit),
  };
}

/** The other name that fits the query best, or null if none fits it better than the name. */
export function matchedName(variant: Variant, match: Match | undefined): string | null {
  const { nearName, asTyped, words } = match ?? {};
  if (!variant.otherNames || !words?.fields.includes('otherNames')) return null;
  const names = words.fields.includes('name') ? namesOf(variant) : ['', ...variant.otherNames];
  const query = queryOf(nearName ?? words.words, asTyped);
  const [best] = names
    .map((name, index) => {
      const own = [name, ...romanisations(name)].flatMap(wordsOf);
      const found = words.words.filter((word) => isFoundIn(own, word)).length;
      return { name, index, found, rank: rankOf(query, name) };
    })
    .sort((a, b) => a.rank - b.rank || b.found - a.found);
  return best && best.index > 0 ? best.name : null;
}

/** Whether the typed words equal the name apart from spaces, word order, or one typo that is not in a number. */
export function isNear(typed: readonly string[], name: readonly string[]): boolean {
  return (
    isSameIgnoringSpaces(typed, name) || isSameIgnoringOrder(typed, name) || differsByOneTypo(typed, name)
  );
}

function queryOf(typed: readonly string[], asTyped = '') {
  return { typed, marked: markedWordsOf(asTyped), unfolded: asTyped.normalize('NFC').toLowerCase() };
}

/**
 * Lower is better. A name that contains the query beats one that is a typo away: for "baker", "head baker" ranks above
 * "maker".
 */
function rankOf({ typed, marked, unfolded }: ReturnType<typeof queryOf>, text: string): number {
  const name = spellingOf(text);
  const isSame = isSameIgnoringSpaces(typed, name);
  // Folding can make two differences of one typo: उनन्त has a nasal cluster, and उन्नत has none.
  const isTypo = differsByOneTypo(typed, name) || differsByOneTypo([unfolded], [text.toLowerCase()]);
  const hasPhrase = containsPhrase(name, typed);
  const hasMarks = hasAsWritten(text, marked);
  const bestFirst = [
    isSame && hasMarks,
    isTypo && hasPhrase && hasMarks,
    hasPhrase && hasMarks,
    isSame,
    hasPhrase,
    isSameIgnoringOrder(typed, name),
    isTypo,
    marked.length > 0 && hasMarks && typed.every((word) => name.includes(word)),
  ];
  return [...bestFirst, true].indexOf(true);
}

function isSameIgnoringSpaces(typed: readonly string[], name: readonly string[]): boolean {
  return typed.join('') === name.join('');
}

function isSameIgnoringOrder(typed: readonly string[], name: readonly string[]): boolean {
  return typed.length === name.length && typed.toSorted().join() === name.toSorted().join();
}

function differsByOneTypo(typed: readonly string[], name: readonly string[]): boolean {
  const a = typed.join('');
  const b = name.join('');
  const isLongEnough = Math.min(a.length, b.length) >= MIN_LETTERS;
  return isLongEnough && isOneTypoApart(a, b) && a.replace(/\D/g, '') === b.replace(/\D/g, '');
}

/** Whether the name contains the typed words consecutively. The last word may be a prefix. */
function containsPhrase(name: readonly string[], typed: readonly string[]): boolean {
  if (isUnspaced(typed[0] ?? '')) return name.join('').includes(typed.join(''));
  return ` ${name.join(' ')}`.includes(` ${typed.join(' ')}`);
}
