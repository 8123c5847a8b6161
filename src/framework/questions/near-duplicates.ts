import { forEachPaced, groupBy, unique } from '../../platform/index.js';
import { isOneTypoApart } from '../search/typos.js';

/** Shorter words that differ by one letter are often distinct, as in "vitamin A", "stage III" or "beer" and "beef". */
const MIN_TYPO_WORD_LENGTH = 5;

interface Name {
  index: number;
  /** Sorted. */
  words: string[];
  /** Its numbers in their order, which must agree: "grade 1 of 2" and "grade 2 of 1" are different names. */
  numbers: string;
}

/** A word that may hold a typo, and the name that it is in. */
interface Occurrence {
  name: Name;
  word: string;
}

/**
 * Groups the indexes of normalised names that differ only in word order, in spaces, or by one typo in one word. Names
 * are never compared in pairs unless hashing has shown that they nearly match, so the work is close to linear.
 */
export async function groupNearDuplicates(texts: readonly string[]): Promise<number[][]> {
  const groups = new UnionFind();
  const firstByKey = new Map<string, number>();
  /** Joins the name to the first one with this key, and tells whether it is the first itself. */
  const isFirstWith = (key: string, index: number) => {
    const first = firstByKey.get(key);
    if (first === undefined) firstByKey.set(key, index);
    else groups.union(first, index);
    return first === undefined;
  };
  const byContext = new Buckets();
  await forEachPaced(texts.entries(), ([index, text]) => {
    const name = { index, words: text.split(' ').sort(), numbers: text.match(/\d+/g)?.join() ?? '' };
    // Spaces are ignored except between digits, because "1 2" and "12" are different names.
    isFirstWith(text.replace(/(?<!\d) | (?!\d)/g, ''), index);
    if (!isFirstWith(`${name.words.join(' ')}\n${name.numbers}`, index)) return;
    const whole = name.words.reduce((sum, word) => sum + hashOf(word), hashOf(name.numbers));
    // A word's context is the other words, the numbers, and its own first letter.
    for (const word of unique(name.words))
      if (word.length >= MIN_TYPO_WORD_LENGTH - 1)
        byContext.add(whole - hashOf(word) + word.charCodeAt(0), { name, word });
  });

  for (const occurrences of byContext.shared) {
    // Two words that are one typo apart become equal when at most one letter is deleted from each.
    const byDeletion = new Buckets();
    await forEachPaced(occurrences, (occurrence) => {
      for (const hash of deletionHashes(occurrence.word)) {
        for (const { name } of byDeletion.add(hash, occurrence))
          if (areOneTypoApart(name, occurrence.name)) groups.union(name.index, occurrence.name.index);
      }
    });
  }
  return groups.all();
}

function deletionHashes(word: string): number[] {
  const hashes = Array.from({ length: word.length }, (_, index) =>
    hashOf(word.slice(0, index) + word.slice(index + 1)),
  );
  return unique([hashOf(word), ...hashes]);
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 2_166_136_261;
  for (let index = 0; index < text.length; index += 1)
    hash = Math.imul(hash ^ text.charCodeAt(index), 16_777_619);
  return hash >>> 0;
}

function areOneTypoApart(a: Name, b: Name): boolean {
  if (a.words.length !== b.words.length || a.numbers !== b.numbers) return false;
  const [left, ...more] = without(a.words, b.words);
  const [right] = without(b.words, a.words);
  return more.length === 0 && left !== undefined && right !== undefined && isTypo(left, right);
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

class Buckets {
  /** The buckets that hold more than one occurrence. */
  readonly shared: Occurrence[][] = [];
  readonly #byHash = new Map<number, Occurrence[]>();

  /** Returns the occurrences that share the hash, or none if this is the first. */
  add(hash: number, occurrence: Occurrence): Occurrence[] {
    // V8 stores an integer of 30 bits in place, and a larger one in an object of its own.
    const key = hash % 2 ** 30;
    const bucket = this.#byHash.get(key);
    if (bucket?.push(occurrence) === 2) this.shared.push(bucket);
    if (!bucket) this.#byHash.set(key, [occurrence]);
    return bucket ?? [];
  }
}

class UnionFind {
  readonly #parents = new Map<number, number>();

  union(a: number, b: number): void {
    const root = this.#rootOf(a);
    this.#parents.set(this.#rootOf(b), root).set(root, root);
  }

  all(): number[][] {
    return [...groupBy(this.#parents.keys(), (member) => this.#rootOf(member)).values()];
  }

  /** It shortens the path as it goes, so that long chains do not form. */
  #rootOf(member: number): number {
    let node = member;
    for (
      let parent = this.#parents.get(node) ?? node;
      parent !== node;
      parent = this.#parents.get(node) ?? node
    ) {
      this.#parents.set(node, this.#parents.get(parent) ?? parent);
      node = parent;
    }
    return node;
  }
}
