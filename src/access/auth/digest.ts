import { createHash, timingSafeEqual } from 'node:crypto';

/** Unlike a password, a token is long and random, so a fast hash is enough to protect it. */
export function digestOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

export function matchesDigest(token: string, digest: string): boolean {
  return timingSafeEqual(Buffer.from(digestOf(token)), Buffer.from(digest));
}
