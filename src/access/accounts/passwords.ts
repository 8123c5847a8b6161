import { randomBytes } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { ApiError } from '../../platform/index.js';

const MIN_LENGTH = 8;

/** OWASP's recommended parameters for argon2id, which is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

let dummyHash: Promise<string> | undefined;

/** Passwords are normalised because keyboards encode the same letter differently, especially in Indic scripts. */
const normalised = (password: string) => password.normalize('NFKC');

export function passwordProblem(password: string, username: string): string | undefined {
  if (Array.from(normalised(password)).length < MIN_LENGTH)
    return `must have at least ${MIN_LENGTH} characters`;
  return password.trim().toLowerCase() === username.toLowerCase() ? 'must not be the user name' : undefined;
}

export async function hashNewPassword(password: string, username: string): Promise<string> {
  const problem = passwordProblem(password, username);
  if (problem) throw new ApiError('INVALID_REQUEST', `The password ${problem}.`);
  return hash(normalised(password), COST);
}

/** With no stored hash it verifies a dummy one, so that timing does not reveal whether the account exists. */
export async function verifyPassword(password: string, stored: string | undefined): Promise<boolean> {
  dummyHash ??= hash(generatePassword(), COST);
  const fallback = await dummyHash;
  return (await verify(stored ?? fallback, normalised(password))) && stored !== undefined;
}

/** The password has only letters and digits, so it needs no shell quoting and a double click selects all of it. */
export function generatePassword(): string {
  return randomBytes(12).toString('hex');
}
