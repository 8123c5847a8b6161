import { randomUUID } from 'node:crypto';
import { ApiError } from '../../platform/index.js';

export interface Account {
  username: string;
  /** Unset until an invited owner has chosen one. */
  passwordHash?: string;
  roles: string[];
  active: boolean;
  /** Sessions and API tokens carry these, and end when the account's is replaced. */
  sessionStamp: string;
  tokenStamp: string;
  createdAt: string;
  updatedAt: string;
}

/** What a user name is matched by. */
export function nameKey(username: string): string {
  return username.trim().normalize('NFKC').toLowerCase();
}

export const isUsername = (text: string) => /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._@+-]{0,99}$/u.test(text);

export function readUsername(text: string): string {
  const username = text.trim().normalize('NFC');
  if (isUsername(username)) return username;
  throw new ApiError(
    'INVALID_REQUEST',
    'username must start with a letter or digit, and hold only those and . _ @ + -',
  );
}

export function freshStamps(): Pick<Account, 'sessionStamp' | 'tokenStamp'> {
  return { sessionStamp: randomUUID(), tokenStamp: randomUUID() };
}

export function newAccount(username: string, passwordHash: string | undefined, roles: string[]): Account {
  const now = new Date().toISOString();
  return { username, passwordHash, roles, active: true, ...freshStamps(), createdAt: now, updatedAt: now };
}

/** The fields that the browser guide's role directive reads, beside the plain list. */
export function presentIdentity(username: string, roles: readonly string[]) {
  return { userId: username, username, role: roles.join(','), roles: [...roles] };
}
