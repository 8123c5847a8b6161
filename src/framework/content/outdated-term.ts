import { isUnspaced } from '../search/words.js';

const LETTER = String.raw`[\p{L}\p{M}\p{N}]`;

const isAcronym = (term: string) => /\p{Lu}{2}/u.test(term) && !/\p{Ll}/u.test(term);

function patternOf(term: string): string {
  const letters = term.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/\s+/g, String.raw`\s+`);
  return isUnspaced(term) ? letters : `(?<!${LETTER})${letters}(?!${LETTER})`;
}

/** Finds a term as whole words, in any letter case unless it is an acronym: WHO is not "who". */
export class OutdatedTerm {
  readonly #pattern: RegExp;

  constructor(
    readonly old: string,
    readonly replacement: string,
  ) {
    // The new term may contain the old one, and is then skipped whole.
    const isLonger = replacement.length > old.length && replacement.toLowerCase().includes(old.toLowerCase());
    const skipped = isLonger ? `${patternOf(replacement)}|` : '';
    this.#pattern = new RegExp(`${skipped}(${patternOf(old)})`, isAcronym(old) ? 'gu' : 'giu');
  }

  isIn(text: string): boolean {
    return this.replacedIn(text) !== text;
  }

  /** A capital that the text has and the listed term lacks is kept, since it begins a sentence or a title. */
  replacedIn(text: string): string {
    return text.replace(this.#pattern, (whole, found: string | undefined) => {
      if (found === undefined) return whole;
      const isCapitalised = /^\p{Lu}/u.test(found) && /^\p{Ll}/u.test(this.old);
      return isCapitalised
        ? this.replacement.replace(/^./u, (first) => first.toUpperCase())
        : this.replacement;
    });
  }
}
