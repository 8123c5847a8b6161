import { randomNumber } from '../../protocol/index.js';

export const DIGITS_OF = { UIN: 10, VID: 16 };

/** Verhoeff's permutation. It is applied to a digit once for each position that the digit is from the right. */
const PERMUTATION = [1, 5, 7, 6, 2, 8, 3, 0, 9, 4];

/** Multiplies in the dihedral group of order ten, where 0 to 4 are the rotations and 5 to 9 the reflections. */
function product(one: number, other: number): number {
  const rotation = one < 5 ? one + other : one - other + 10;
  return (rotation % 5) + (one < 5 === other < 5 ? 0 : 5);
}

export function hasCheckDigit(digits: string): boolean {
  const permuted = Array.from(digits, Number)
    .reverse()
    .map((digit, place) =>
      Array.from({ length: place % 8 }).reduce<number>((value) => PERMUTATION[value] ?? 0, digit),
    );
  return permuted.reduce(product, 0) === 0;
}

export function isNumberOf(type: keyof typeof DIGITS_OF, text: string): boolean {
  return text.length === DIGITS_OF[type] && /^\d+$/.test(text) && hasCheckDigit(text);
}

/**
 * As in MOSIP, a number has no leading 0 or 1, no 786, no digit three times in a row (such as 666), and no run of
 * three.
 */
const FORBIDDEN_PATTERNS =
  /^[01]|786|(\d)\1\1|012|123|234|345|456|567|678|789|987|876|765|654|543|432|321|210/;

export function generateNumber(type: keyof typeof DIGITS_OF): string {
  for (;;) {
    const stem = randomNumber(DIGITS_OF[type] - 1);
    const number = Array.from('0123456789', (digit) => stem + digit).find(hasCheckDigit);
    if (number && !FORBIDDEN_PATTERNS.test(number)) return number;
  }
}
