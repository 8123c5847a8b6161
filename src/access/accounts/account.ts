import { randomUUID } from 'node:crypto';
import { ApiError } from '../../platform/index.js';

export interface Account {
  username: string;
  /** Undefined until an invited user has set a password. */
  passwordHash?: string;
  roles: string[];
  active: boolean;
  /** Whether the identity provider's user of the same name is the same person. */
  singleSignOn?: boolean;
  /** Each session and API token stores a copy of its stamp. Replacing the stamp here revokes all of them. */
  sessionStamp: string;
  tokenStamp: string;
  createdAt: string;
  updatedAt: string;
}

/** The normalised form in which user names are compared and looked up. */
export function nameKey(username: string): string {
  return username.trim().normalize('NFKC').toLowerCase();
}

export const isUsername = (text: string) => /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._@+-]{0,99}$/u.test(text);

export function readUsername(text: string): string {
  const username = text.trim().normalize('NFC');
  if (isUsername(username)) return username;
  throw new ApiError(
    'INVALID_REQUEST',
    'username must start with a letter or digit, and contain only letters, digits and . _ @ + -',
  );
}

export function newStamps(): Pick<Account, 'sessionStamp' | 'tokenStamp'> {
  return { sessionStamp: randomUUID(), tokenStamp: randomUUID() };
}

export function newAccount(username: string, passwordHash: string | undefined, roles: string[]): Account {
  const now = new Date().toISOString();
  return { username, passwordHash, roles, active: true, ...newStamps(), createdAt: now, updatedAt: now };
}

/** Besides the list `roles`, this has the fields that the browser guide's role directive reads. */
export function toIdentityResponse(username: string, roles: readonly string[]) {
  return { userId: username, username, role: roles.join(','), roles: [...roles] };
}
