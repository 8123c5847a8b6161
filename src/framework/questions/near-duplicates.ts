import { forEachPaced, groupBy, unique } from '../../platform/index.js';
import { isOneSlipApart } from '../search/slips.js';

/** One letter tells shorter words apart too often, as in "vitamin A", "stage III" or "beer" and "beef". */
const SHORTEST_WORD_WITH_A_SLIP = 5;

interface Name {
  index: number;
  /** Sorted. */
  words: string[];
}

/**
 * Groups the indexes of normalised names that differ only in word order, in spaces, or by one slip in one word.
 * Only names whose other words hash alike are compared, so the work stays close to linear.
 */
export async function groupNearDuplicates(texts: readonly string[]): Promise<number[][]> {
  const groups = new Groups();
  const firstWritten = new Map<string, number>();
  const byOtherWords = new Map<number, Name[]>();
  await forEachPaced(texts.entries(), ([index, text]) => {
    // "1 2" is not "12".
    const joined = text.replace(/(?<!\d) | (?!\d)/g, '');
    const twin = firstWritten.get(joined);
    if (twin === undefined) firstWritten.set(joined, index);
    else groups.join(twin, index);
    if (twin !== undefined && texts[twin] === text) return;
    const name = { index, words: text.split(' ').sort() };
    for (const signature of signaturesOf(name.words)) {
      const rivals = byOtherWords.get(signature);
      for (const rival of rivals ?? []) if (areNear(name, rival, texts)) groups.join(rival.index, index);
      if (rivals) rivals.push(name);
      else byOtherWords.set(signature, [name]);
    }
  });
  return groups.all();
}

/** A hash of all the words, and of the others and its first letter for each that may hold a slip. */
function signaturesOf(words: string[]): number[] {
  const hashes = words.map(hashOf);
  const whole = hashes.reduce((sum, hash) => sum + hash, 0);
  const loose = words.flatMap((word, place) =>
    word.length >= SHORTEST_WORD_WITH_A_SLIP - 1 ? whole - (hashes[place] ?? 0) + word.charCodeAt(0) : [],
  );
  return unique([whole, ...loose].map((signature) => signature % 2 ** 30));
}

function hashOf(word: string): number {
  let hash = 2_166_136_261;
  for (let at = 0; at < word.length; at += 1) hash = Math.imul(hash ^ word.charCodeAt(at), 16_777_619);
  return hash >>> 0;
}

function areNear(a: Name, b: Name, texts: readonly string[]): boolean {
  if (a.words.length !== b.words.length) return false;
  const [[left, ...more], [right]] = [without(a.words, b.words), without(b.words, a.words)];
  if (more.length > 0 || (left !== undefined && right !== undefined && !isSlip(left, right))) return false;
  // "Grade 1 of 2" is not "grade 2 of 1".
  const [digitsOfA, digitsOfB] = [a, b].map(({ index }) => texts[index]?.match(/\d+/g)?.join());
  return digitsOfA === digitsOfB;
}

function without(words: readonly string[], others: readonly string[]): string[] {
  const rest = [...words];
  for (const word of others) if (rest.includes(word)) rest.splice(rest.indexOf(word), 1);
  return rest;
}

/** The first letter is the same: a sailor is no tailor. */
function isSlip(a: string, b: string): boolean {
  return (
    Math.max(a.length, b.length) >= SHORTEST_WORD_WITH_A_SLIP &&
    a.startsWith(b.charAt(0)) &&
    isOneSlipApart(a, b)
  );
}

/** Union-find. */
class Groups {
  readonly #next = new Map<number, number>();

  join(a: number, b: number): void {
    const leader = this.#leaderOf(a);
    this.#next.set(this.#leaderOf(b), leader).set(b, leader).set(leader, leader);
  }

  all(): number[][] {
    return [...groupBy(this.#next.keys(), (member) => this.#leaderOf(member)).values()];
  }

  #leaderOf(member: number): number {
    let leader = member;
    while ((this.#next.get(leader) ?? leader) !== leader) leader = this.#next.get(leader) ?? leader;
    return leader;
  }
}
