import { randomInt } from 'node:crypto';

const DIGITS = '0123456789';
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

const drawn = (alphabet: string, length: number) =>
  Array.from({ length }, () => alphabet.charAt(randomInt(alphabet.length))).join('');

export const randomDigits = (length: number) => drawn(DIGITS, length);

/** Without a leading zero, which a spreadsheet would drop. */
export const randomNumber = (length: number) => drawn(DIGITS.slice(1), 1) + randomDigits(length - 1);

export const randomAlphanumerics = (length: number) => drawn(DIGITS + LETTERS, length);

/** Draws until a value is free. Undefined when nearly all are taken. */
export async function generateUnused(draw: () => string, find: (value: string) => Promise<unknown>) {
  for (let tries = 0; tries < 100; tries += 1) {
    const value = draw();
    if (!(await find(value))) return value;
  }
  return undefined;
}
