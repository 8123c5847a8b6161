import type { Page, RankedPage, SearchPlan } from './plan.js';
import { isOneTypoApart } from './typos.js';
import { spellingOf } from './words.js';

/** How many of an engine's first hits are reranked. It is fixed, so that pages neither overlap nor skip a hit. */
const RERANK_WINDOW = 20;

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
  if (!typed || offset >= RERANK_WINDOW) return find(plan);
  const { total, pinned, items } = await find({
    ...plan,
    offset: 0,
    limit: Math.max(RERANK_WINDOW, offset + limit),
  });
  const nearFirst = items
    .slice(pinned, RERANK_WINDOW)
    .map((item) => ({ item, rank: rankOf(typed, spellingOf(item.variant.name)) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
  return {
    total,
    items: items.toSpliced(pinned, nearFirst.length, ...nearFirst).slice(offset, offset + limit),
  };
}

/** Whether the typed words equal the name apart from spaces, word order, or one typo that is not in a number. */
export function isNear(typed: readonly string[], name: readonly string[]): boolean {
  return (
    isSameIgnoringSpaces(typed, name) || isSameIgnoringOrder(typed, name) || differsByOneTypo(typed, name)
  );
}

/**
 * Lower is better. A name that contains the query beats one that is a typo away: for "baker", "head baker" ranks above
 * "maker".
 */
function rankOf(typed: readonly string[], name: readonly string[]): number {
  const isTypo = differsByOneTypo(typed, name);
  const hasPhrase = containsPhrase(name, typed);
  const bestFirst = [
    isSameIgnoringSpaces(typed, name),
    isTypo && hasPhrase,
    hasPhrase,
    isSameIgnoringOrder(typed, name),
    isTypo,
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
  return ` ${name.join(' ')}`.includes(` ${typed.join(' ')}`);
}
