// Meilisearch keeps a query's rarest word and drops the others, so a typo that produces a rare word hides the intended
// name. These keys find that name with a filter instead. One typo changes only one third of a name, so each name is
// indexed under three keys, each of which leaves out one third.
import { digest } from '../searchable.js';

const THIRDS = [0, 1, 2];

export function keysOfName(words: readonly string[]): string[] {
  const letters = words.join('');
  return [sortedWordsKey(words), ...keysWithoutEachThird(letters, letters.length)];
}

/** Every name that is near these words has one of these keys. A few other names do too, so callers check each hit. */
export function keysNear(words: readonly string[]): string[] {
  const letters = words.join('');
  return [
    sortedWordsKey(words),
    ...[-1, 0, 1].flatMap((difference) => keysWithoutEachThird(letters, letters.length + difference)),
  ];
}

function sortedWordsKey(words: readonly string[]): string {
  return shortHash(words.toSorted());
}

/**
 * Returns a key for each third of a name of this length, made of the letters before and after that third. The thirds
 * overlap by one letter, so that a transposition at a boundary falls inside one of them.
 */
function keysWithoutEachThird(letters: string, length: number): string[] {
  return THIRDS.map((third) => {
    const before = Math.floor((length * third) / 3);
    const after = length - Math.floor((length * (third + 1)) / 3) - 1;
    return shortHash([length, third, letters.slice(0, before), after > 0 ? letters.slice(-after) : '']);
  });
}

/** A short hash is enough: a collision only adds a candidate, which `isNear` then rejects. */
function shortHash(parts: readonly unknown[]): string {
  return digest(parts.join()).slice(0, 10);
}
