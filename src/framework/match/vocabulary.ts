import { nGramsOf } from './n-grams.js';
import { SparseMatrix } from './sparse-matrix.js';

/** An estimate for a short string and its entry in a Map. */
const BYTES_PER_TERM = 80;

/** Numbers the words of an index and their n-grams. */
export class Vocabulary {
  /** A row for each word, with the weight of each of its n-grams. */
  readonly nGramsByWord = new SparseMatrix();
  readonly #words = new Map<string, number>();
  readonly #nGrams = new Map<string, number>();

  get nGramCount(): number {
    return this.#nGrams.size;
  }

  get bytes(): number {
    return this.nGramsByWord.bytes + BYTES_PER_TERM * (this.#words.size + this.#nGrams.size);
  }

  numberOfNGram(nGram: string): number | undefined {
    return this.#nGrams.get(nGram);
  }

  /** Adds the word if it is new, and returns its number. */
  readonly add = (word: string): number => {
    if (!this.#words.has(word)) {
      const { nGrams, weight } = nGramsOf(word);
      this.nGramsByWord.addRow(
        new Map(Array.from(nGrams, (nGram) => [numberIn(this.#nGrams, nGram), weight])),
      );
    }
    return numberIn(this.#words, word);
  };
}

function numberIn(numbers: Map<string, number>, term: string): number {
  const number = numbers.get(term) ?? numbers.size;
  if (number === numbers.size) numbers.set(term, number);
  return number;
}
