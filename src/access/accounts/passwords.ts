import { randomBytes } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { ApiError } from '../../platform/index.js';

const SHORTEST = 8;

/** OWASP's figures for argon2id, which is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

let decoy: Promise<string> | undefined;

/** Keyboards differ in how they compose the same letter, in Indic scripts above all. */
const normalised = (password: string) => password.normalize('NFKC');

export function passwordFault(password: string, username: string): string | undefined {
  if (Array.from(normalised(password)).length < SHORTEST) return `must have at least ${SHORTEST} characters`;
  return password.trim().toLowerCase() === username.toLowerCase() ? 'must not be the user name' : undefined;
}

export async function hashNewPassword(password: string, username: string): Promise<string> {
  const fault = passwordFault(password, username);
  if (fault) throw new ApiError('INVALID_REQUEST', `The password ${fault}.`);
  return hash(normalised(password), COST);
}

/** Does the same work when there is no account, so that the time taken does not tell. */
export async function isPassword(password: string, stored: string | undefined): Promise<boolean> {
  decoy ??= hash(generatePassword(), COST);
  const fallback = await decoy;
  return (await verify(stored ?? fallback, normalised(password))) && stored !== undefined;
}

/** Letters and digits only, so that it survives a shell and a double click. */
export function generatePassword(): string {
  return randomBytes(12).toString('hex');
}
