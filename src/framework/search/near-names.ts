import type { Page, RankedPage, SearchPlan } from './plan.js';
import { isOneSlipApart } from './slips.js';
import { spellingOf } from './words.js';

/** How far down an engine's list a name is looked for. It is fixed, so that pages neither overlap nor skip. */
const WINDOW = 20;

/** With a slip in it, anything shorter could be anything. */
const FEWEST_LETTERS = 3;

/**
 * Engines rank word by word, and so may put a longer name above the one that was typed whole but for a slip.
 * This moves such names up to just after the pinned matches.
 */
export async function withNearNamesFirst(
  plan: SearchPlan,
  find: (plan: SearchPlan) => Promise<RankedPage>,
): Promise<Page> {
  const { match, offset, limit } = plan;
  const typed = match?.nearName;
  if (!typed || offset >= WINDOW) return find(plan);
  const { total, pinned, items } = await find({
    ...plan,
    offset: 0,
    limit: Math.max(WINDOW, offset + limit),
  });
  const nearFirst = items
    .slice(pinned, WINDOW)
    .map((item) => ({ item, rank: rankOf(typed, spellingOf(item.variant.name)) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
  return {
    total,
    items: items.toSpliced(pinned, nearFirst.length, ...nearFirst).slice(offset, offset + limit),
  };
}

/** Whether the words typed are the name's, but for their spaces, their order, or one slip that is not in a number. */
export function isNear(typed: readonly string[], name: readonly string[]): boolean {
  return isSameButForSpaces(typed, name) || isSameButForOrder(typed, name) || isSameButForASlip(typed, name);
}

/** Who types "baker" wants a head baker before a maker. */
function rankOf(typed: readonly string[], name: readonly string[]): number {
  const [isSlip, hasTheWords] = [isSameButForASlip(typed, name), holds(name, typed)];
  const bestFirst = [
    isSameButForSpaces(typed, name),
    isSlip && hasTheWords,
    hasTheWords,
    isSameButForOrder(typed, name),
    isSlip,
  ];
  return [...bestFirst, true].indexOf(true);
}

function isSameButForSpaces(typed: readonly string[], name: readonly string[]): boolean {
  return typed.join('') === name.join('');
}

function isSameButForOrder(typed: readonly string[], name: readonly string[]): boolean {
  return typed.length === name.length && typed.toSorted().join() === name.toSorted().join();
}

function isSameButForASlip(typed: readonly string[], name: readonly string[]): boolean {
  const [a, b] = [typed.join(''), name.join('')];
  const isLongEnough = Math.min(a.length, b.length) >= FEWEST_LETTERS;
  return isLongEnough && isOneSlipApart(a, b) && a.replace(/\D/g, '') === b.replace(/\D/g, '');
}

/** As a phrase, of which the last word may be unfinished. */
function holds(name: readonly string[], typed: readonly string[]): boolean {
  return ` ${name.join(' ')}`.includes(` ${typed.join(' ')}`);
}
