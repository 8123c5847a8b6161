import { forEachPaced, groupBy, unique } from '../../platform/index.js';
import { isOneTypoApart } from '../search/typos.js';

/** Shorter words that differ by one letter are often distinct, as in "vitamin A", "stage III" or "beer" and "beef". */
const MIN_TYPO_WORD_LENGTH = 5;

interface Name {
  index: number;
  /** Sorted. */
  words: string[];
}

/**
 * Groups the indexes of normalised names that differ only in word order, in spaces, or by one typo in one word. Only
 * names whose other words have the same hash are compared, so the work stays close to linear.
 */
export async function groupNearDuplicates(texts: readonly string[]): Promise<number[][]> {
  const groups = new UnionFind();
  const firstIndexByText = new Map<string, number>();
  const byOtherWords = new Map<number, Name[]>();
  await forEachPaced(texts.entries(), ([index, text]) => {
    // Spaces are ignored except between digits, because "1 2" and "12" are different names.
    const joined = text.replace(/(?<!\d) | (?!\d)/g, '');
    const duplicate = firstIndexByText.get(joined);
    if (duplicate === undefined) firstIndexByText.set(joined, index);
    else groups.union(duplicate, index);
    if (duplicate !== undefined && texts[duplicate] === text) return;
    const name = { index, words: text.split(' ').sort() };
    for (const signature of signaturesOf(name.words)) {
      const candidates = byOtherWords.get(signature);
      for (const candidate of candidates ?? [])
        if (areNear(name, candidate, texts)) groups.union(candidate.index, index);
      if (candidates) candidates.push(name);
      else byOtherWords.set(signature, [name]);
    }
  });
  return groups.all();
}

/**
 * The hashes under which a name is compared: one of all its words, and one for each word that is long enough to have a
 * typo. The latter covers the other words and only the first letter of that word.
 */
function signaturesOf(words: string[]): number[] {
  const hashes = words.map(hashOf);
  const whole = hashes.reduce((sum, hash) => sum + hash, 0);
  const partial = words.flatMap((word, index) =>
    word.length >= MIN_TYPO_WORD_LENGTH - 1 ? whole - (hashes[index] ?? 0) + word.charCodeAt(0) : [],
  );
  return unique([whole, ...partial].map((signature) => signature % 2 ** 30));
}

function hashOf(word: string): number {
  let hash = 2_166_136_261;
  for (let index = 0; index < word.length; index += 1)
    hash = Math.imul(hash ^ word.charCodeAt(index), 16_777_619);
  return hash >>> 0;
}

function areNear(a: Name, b: Name, texts: readonly string[]): boolean {
  if (a.words.length !== b.words.length) return false;
  const [left, ...more] = without(a.words, b.words);
  const [right] = without(b.words, a.words);
  if (more.length > 0 || (left !== undefined && right !== undefined && !isTypo(left, right))) return false;
  // Numbers must be in the same order, because "grade 1 of 2" and "grade 2 of 1" are different names.
  const [digitsOfA, digitsOfB] = [a, b].map(({ index }) => texts[index]?.match(/\d+/g)?.join());
  return digitsOfA === digitsOfB;
}

function without(words: readonly string[], others: readonly string[]): string[] {
  const rest = [...words];
  for (const word of others) if (rest.includes(word)) rest.splice(rest.indexOf(word), 1);
  return rest;
}

/** The first letter must match, so that words such as "sailor" and "tailor" are not taken for typos of each other. */
function isTypo(a: string, b: string): boolean {
  return (
    Math.max(a.length, b.length) >= MIN_TYPO_WORD_LENGTH && a.startsWith(b.charAt(0)) && isOneTypoApart(a, b)
  );
}

class UnionFind {
  readonly #parents = new Map<number, number>();

  union(a: number, b: number): void {
    const root = this.#rootOf(a);
    this.#parents.set(this.#rootOf(b), root).set(b, root).set(root, root);
  }

  all(): number[][] {
    return [...groupBy(this.#parents.keys(), (member) => this.#rootOf(member)).values()];
  }

  #rootOf(member: number): number {
    let root = member;
    while ((this.#parents.get(root) ?? root) !== root) root = this.#parents.get(root) ?? root;
    return root;
  }
}
