import { groupBy } from '../../../platform/index.js';
import { wordsOf } from '../../search/words.js';
import type { SlimEntity } from '../../snapshot/slim-entity.js';
import { nameKey } from '../guessing/words.js';

/** Two texts are taken for the same entry, reworded, if they share this much of their words. */
const MIN_SIMILARITY = 0.6;
/** Comparing every text with every other is left out beyond this many pairs. */
const MAX_PAIRS = 1_000_000;

export function hasName({ variants }: SlimEntity, text: string): boolean {
  return variants.some(({ name }) => nameKey(name) === nameKey(text));
}

function similarity(one: Set<string>, other: Set<string>): number {
  let shared = 0;
  for (const word of one) if (other.has(word)) shared += 1;
  return (2 * shared) / (one.size + other.size);
}

const wordSet = (text: string) => new Set(wordsOf(text));

export function isNamedLike({ variants }: SlimEntity, text: string): boolean {
  return variants.some(({ name }) => similarity(wordSet(name), wordSet(text)) >= MIN_SIMILARITY);
}

/** Pairs the entries of a workbook with stored entities. Each step looks only at what earlier steps left over. */
export class Matching<Entry extends { text: string }> {
  readonly pairs = new Map<Entry, SlimEntity>();
  readonly #taken = new Set<SlimEntity>();

  constructor(private readonly entries: readonly Entry[]) {}

  get #unpaired(): Entry[] {
    return this.entries.filter((entry) => !this.pairs.has(entry));
  }

  /** Pairs each entry with the first of its candidates that is still free. */
  by(candidatesOf: (entry: Entry) => readonly (SlimEntity | undefined)[]): this {
    for (const entry of this.#unpaired)
      this.#pair(
        entry,
        candidatesOf(entry).find((stored) => stored && !this.#taken.has(stored)),
      );
    return this;
  }

  /** Pairs entries with entities that other entries have already, as where two roles share an activity. */
  sharing(candidateOf: (entry: Entry) => SlimEntity | undefined): this {
    for (const entry of this.#unpaired) this.#pair(entry, candidateOf(entry));
    return this;
  }

  bySameText(candidates: readonly SlimEntity[]): this {
    const names = candidates.flatMap((stored) =>
      stored.variants.map(({ name }) => ({ key: nameKey(name), stored })),
    );
    const byName = groupBy(names, ({ key }) => key);
    return this.by(({ text }) => byName.get(nameKey(text))?.map(({ stored }) => stored) ?? []);
  }

  bySimilarText(candidates: readonly SlimEntity[]): this {
    const entries = this.#unpaired;
    const names = candidates
      .filter((stored) => !this.#taken.has(stored))
      .flatMap((stored) => stored.variants.map(({ name }) => ({ stored, words: wordSet(name) })));
    if (entries.length * names.length > MAX_PAIRS) return this;
    const close = entries.flatMap((entry) => {
      const own = wordSet(entry.text);
      return names
        .map(({ stored, words }) => ({ entry, stored, score: similarity(own, words) }))
        .filter(({ score }) => score >= MIN_SIMILARITY);
    });
    for (const { entry, stored } of close.sort((one, other) => other.score - one.score))
      if (!this.pairs.has(entry) && !this.#taken.has(stored)) this.#pair(entry, stored);
    return this;
  }

  #pair(entry: Entry, stored: SlimEntity | undefined): void {
    if (!stored) return;
    this.pairs.set(entry, stored);
    this.#taken.add(stored);
  }
}
