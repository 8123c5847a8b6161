// Meilisearch keeps a query's rarest word and drops the others, so a slip that makes a rare word loses the name that
// was meant. These keys find that name by itself: one slip leaves two thirds of its letters as they were.
import { digest } from '../searchable.js';

const THIRDS = [0, 1, 2];

export function keysOfName(words: readonly string[]): string[] {
  const letters = words.join('');
  return [orderless(words), ...keysFor(letters, letters.length)];
}

/** A name that is near these words has one of these keys. So do a few that are not. */
export function keysNear(words: readonly string[]): string[] {
  const letters = words.join('');
  return [orderless(words), ...[-1, 0, 1].flatMap((more) => keysFor(letters, letters.length + more))];
}

function orderless(words: readonly string[]): string {
  return keyOf(words.toSorted());
}

/** The letters before and after each third of a name of this length. The thirds overlap, for a swap across two. */
function keysFor(letters: string, length: number): string[] {
  return THIRDS.map((third) => {
    const [before, after] = [
      Math.floor((length * third) / 3),
      length - Math.floor((length * (third + 1)) / 3) - 1,
    ];
    return keyOf([length, third, letters.slice(0, before), after > 0 ? letters.slice(-after) : '']);
  });
}

/** Short, since whatever it finds is checked. */
function keyOf(parts: readonly unknown[]): string {
  return digest(parts.join()).slice(0, 10);
}
