// Search ignores accents, tone marks and punctuation. These functions let them decide among results that are otherwise
// equal: Vietnamese bàn (a table) is not bán (to sell), and .NET is not a net.

const WORD = /(?<![\p{L}\p{N}])\.?[\p{L}\p{M}\p{N}]+[+#]*/gu;
const LOST_IN_FOLDING = /[\u0300-\u036Fđ+#]|(?=\p{Mn})[\u0E00-\u0EFF]|^\./u;

/** Vietnamese puts the tone on either vowel of `oa`, `oe` and `uy`, as in hóa and hoá. */
const TONE_ON_FIRST_VOWEL = /([ou])([\u0300\u0301\u0303\u0309\u0323])([aey])/g;

/** The words of a query that hold something that search ignores. */
export function markedWordsOf(query: string): string[] {
  return writtenWordsOf(query).filter((word) => LOST_IN_FOLDING.test(word.normalize('NFD')));
}

export function hasAsWritten(name: string, markedWords: readonly string[]): boolean {
  if (markedWords.length === 0) return true;
  const words = writtenWordsOf(name);
  return markedWords.every((typed) => words.some((word) => word.includes(typed)));
}

function writtenWordsOf(text: string): string[] {
  return (
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(TONE_ON_FIRST_VOWEL, '$1$3$2')
      .normalize('NFC')
      .match(WORD) ?? []
  );
}
