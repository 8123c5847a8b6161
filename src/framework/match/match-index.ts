import { forEachPaced } from '../../platform/index.js';
import { wordsOf } from '../search/words.js';
import { nGramsOf } from './n-grams.js';
import { SparseMatrix } from './sparse-matrix.js';
import { Vocabulary } from './vocabulary.js';

export interface Entry {
  /** Its name, and then its other names. */
  names: readonly string[];
  /** Its description, and the texts of its levels. */
  texts: readonly string[];
}

export interface Ranked {
  /** Its position among the entries that were indexed. */
  entry: number;
  /** From 0 to 1. */
  score: number;
  /** The cosine similarity of its best name. */
  nameSimilarity: number;
}

// These were tuned on the data of `npm run bench -- --part match`.
const OTHER_NAME_WEIGHT = 0.95;
/** Pivoted length normalisation: at 1, a long text would be scored by its cosine, which favours short texts. */
const PIVOT_SLOPE = 0.6;

/** Rounding keeps the cosine of equal vectors a little below 1. */
const SAME = 0.9999;

/**
 * Ranks entries by TF-IDF over character n-grams. Half of a score is the similarity of the entry's whole text. The other
 * half is that of its best name, squared, so that a close name decides and a faint likeness does not.
 *
 * A text's vector is the sum of its words' vectors. The index therefore stores words, which take a tenth of the space of
 * their n-grams, and a query is first compared with each word.
 */
export class MatchIndex {
  readonly #vocabulary = new Vocabulary();
  readonly #names = new SparseMatrix();
  readonly #texts = new SparseMatrix();
  /** The row of each entry's first name, and at the end the number of rows. */
  readonly #firstNames = [0];
  #idf = new Float32Array();
  readonly #nameNorms: number[] = [];
  #textNorms: number[] = [];

  static async of(batches: AsyncIterable<Iterable<Entry>> | Iterable<Iterable<Entry>>): Promise<MatchIndex> {
    const index = new MatchIndex();
    for await (const entries of batches)
      await forEachPaced(entries, (entry) => {
        index.#add(entry);
      });
    await index.#computeIdf();
    await index.#computeNorms();
    return index;
  }

  get bytes(): number {
    return this.#vocabulary.bytes + this.#names.bytes + this.#texts.bytes;
  }

  /** The best entries first. Those that share nothing with the text are left out. */
  rank(text: string, limit: number): Ranked[] {
    const byWord = this.#similarityByWord(text);
    const best: Ranked[] = [];
    for (let entry = 0; entry < this.#texts.rowCount; entry += 1) {
      const whole = this.#texts.dot(entry, byWord) / (this.#textNorms[entry] ?? 1);
      if (whole === 0) continue;
      const ranked = this.#scored(entry, byWord, Math.min(1, whole));
      if (ranked.score <= (best[limit - 1]?.score ?? 0)) continue;
      best.splice(best.findLastIndex(({ score }) => score >= ranked.score) + 1, 0, ranked);
      best.length = Math.min(best.length, limit);
    }
    return best;
  }

  #scored(entry: number, byWord: Float32Array, whole: number): Ranked {
    const first = this.#firstNames[entry] ?? 0;
    let nameSimilarity = 0;
    let exact = 0;
    for (let row = first; row < (this.#firstNames[entry + 1] ?? 0); row += 1) {
      const weight = row === first ? 1 : OTHER_NAME_WEIGHT;
      const cosine = this.#names.dot(row, byWord) / (this.#nameNorms[row] ?? 1);
      nameSimilarity = Math.max(nameSimilarity, weight * cosine);
      if (cosine > SAME) exact = Math.max(exact, weight);
    }
    // The text is one of the entry's names, so how much else the entry says only breaks ties.
    const score = exact > 0 ? exact + (1 - exact) * (whole / 2) : (nameSimilarity ** 2 + whole) / 2;
    return { entry, score, nameSimilarity };
  }

  /** The dot product of the text's unit vector with each word's vector. */
  #similarityByWord(text: string): Float32Array {
    const weights = new Map<string, number>();
    for (const word of new Set(wordsOf(text))) {
      const { nGrams, weight } = nGramsOf(word);
      for (const nGram of nGrams) weights.set(nGram, (weights.get(nGram) ?? 0) + weight);
    }
    const byNGram = new Float32Array(this.#idf.length);
    let squares = 0;
    for (const [nGram, weight] of weights) {
      const number = this.#vocabulary.numberOfNGram(nGram);
      // An unknown n-gram counts as the rarest known one. Among a few entries it would otherwise outweigh all the others.
      const idf = this.#idf[number ?? -1] ?? this.#idfOf(1);
      squares += (weight * idf) ** 2;
      if (number !== undefined) byNGram[number] = weight * idf * idf;
    }
    const { nGramsByWord } = this.#vocabulary;
    const norm = Math.sqrt(squares) || 1;
    return new Float32Array(nGramsByWord.rowCount).map((_, word) => nGramsByWord.dot(word, byNGram) / norm);
  }

  #add({ names, texts }: Entry): void {
    const numbersOf = (text: string) => wordsOf(text).map(this.#vocabulary.add);
    const ofNames = names.map(numbersOf);
    for (const words of ofNames) this.#names.addRow(new Map(words.map((word) => [word, 1])));
    this.#firstNames.push(this.#names.rowCount);
    const counts = new Map<number, number>();
    // The name counts twice.
    for (const words of [ofNames[0] ?? [], ...ofNames, ...texts.map(numbersOf)])
      for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
    for (const [word, count] of counts) counts.set(word, 1 + Math.log(count));
    this.#texts.addRow(counts);
  }

  async #computeIdf(): Promise<void> {
    const { nGramsByWord, nGramCount } = this.#vocabulary;
    const entryCounts = new Float32Array(nGramCount);
    const lastEntry = new Int32Array(nGramCount).fill(-1);
    await forEachPaced(rowsOf(this.#texts), (entry) => {
      const count = (nGram: number) => {
        if (lastEntry[nGram] !== entry) entryCounts[nGram] = (entryCounts[nGram] ?? 0) + 1;
        lastEntry[nGram] = entry;
      };
      this.#texts.forEachIn(entry, (word) => {
        nGramsByWord.forEachIn(word, count);
      });
    });
    this.#idf = entryCounts.map((count) => this.#idfOf(count));
  }

  #idfOf(entryCount: number): number {
    return Math.log((this.#texts.rowCount + 1) / (entryCount + 0.5));
  }

  async #computeNorms(): Promise<void> {
    const scratch = new Float32Array(this.#idf.length);
    const norms: number[] = [];
    await forEachPaced(rowsOf(this.#names), (row) =>
      this.#nameNorms.push(this.#normOf(this.#names, row, scratch)),
    );
    await forEachPaced(rowsOf(this.#texts), (row) => norms.push(this.#normOf(this.#texts, row, scratch)));
    const mean = norms.reduce((sum, norm) => sum + norm, 0) / norms.length;
    this.#textNorms = norms.map((norm) => PIVOT_SLOPE * norm + (1 - PIVOT_SLOPE) * mean);
  }

  /** `weights` must hold zeros, and does so again afterwards. */
  #normOf(matrix: SparseMatrix, row: number, weights: Float32Array): number {
    const present: number[] = [];
    matrix.forEachIn(row, (word, frequency) => {
      this.#vocabulary.nGramsByWord.forEachIn(word, (nGram, weight) => {
        if (weights[nGram] === 0) present.push(nGram);
        weights[nGram] = (weights[nGram] ?? 0) + frequency * weight;
      });
    });
    let squares = 0;
    for (const nGram of present) {
      squares += ((weights[nGram] ?? 0) * (this.#idf[nGram] ?? 0)) ** 2;
      weights[nGram] = 0;
    }
    return Math.sqrt(squares) || 1;
  }
}

function rowsOf({ rowCount }: SparseMatrix): Iterable<number> {
  return Array.from({ length: rowCount }).keys();
}
