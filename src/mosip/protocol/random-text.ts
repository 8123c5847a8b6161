import { randomInt } from 'node:crypto';

const DIGITS = '0123456789';
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

const randomString = (alphabet: string, length: number) =>
  Array.from({ length }, () => alphabet.charAt(randomInt(alphabet.length))).join('');

export const randomDigits = (length: number) => randomString(DIGITS, length);

/** The number has no leading zero, because a spreadsheet would drop it. */
export const randomNumber = (length: number) => randomString(DIGITS.slice(1), 1) + randomDigits(length - 1);

export const randomAlphanumerics = (length: number) => randomString(DIGITS + LETTERS, length);

/**
 * Generates values until `find` finds nothing under one. Returns undefined after 100 tries, which means that nearly all
 * values are taken.
 */
export async function generateUnused(generate: () => string, find: (value: string) => Promise<unknown>) {
  for (let tries = 0; tries < 100; tries += 1) {
    const value = generate();
    if (!(await find(value))) return value;
  }
  return undefined;
}
