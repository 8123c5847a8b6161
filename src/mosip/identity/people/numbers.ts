import { randomNumber } from '../../protocol/index.js';

export const DIGITS_OF = { UIN: 10, VID: 16 };

/** The permutation that Verhoeff's scheme applies once more for each place. */
const STEP = [1, 5, 7, 6, 2, 8, 3, 0, 9, 4];

/** In the dihedral group of order ten: 0 to 4 are its rotations, and 5 to 9 its reflections. */
function product(one: number, other: number): number {
  const turn = one < 5 ? one + other : one - other + 10;
  return (turn % 5) + (one < 5 === other < 5 ? 0 : 5);
}

export function hasCheckDigit(digits: string): boolean {
  const permuted = Array.from(digits, Number)
    .reverse()
    .map((digit, place) =>
      Array.from({ length: place % 8 }).reduce<number>((value) => STEP[value] ?? 0, digit),
    );
  return permuted.reduce(product, 0) === 0;
}

export function isNumberOf(type: keyof typeof DIGITS_OF, text: string): boolean {
  return text.length === DIGITS_OF[type] && /^\d+$/.test(text) && hasCheckDigit(text);
}

/** As MOSIP's: no leading 0 or 1, no 786 or 666, no digit three times over, and no run of three. */
const AVOIDED = /^[01]|786|(\d)\1\1|012|123|234|345|456|567|678|789|987|876|765|654|543|432|321|210/;

export function drawNumber(type: keyof typeof DIGITS_OF): string {
  for (;;) {
    const stem = randomNumber(DIGITS_OF[type] - 1);
    const number = Array.from('0123456789', (digit) => stem + digit).find(hasCheckDigit);
    if (number && !AVOIDED.test(number)) return number;
  }
}
