import { createHash } from 'node:crypto';

/** Weak, since the envelope around an answer differs each time, and so may its encoding. */
export function etagOf(content: Buffer | string, prefix = ''): string {
  return `W/"${prefix}${createHash('sha256').update(content).digest('base64url').slice(0, 16)}"`;
}

/** Express's `fresh` would say no to every `fetch`, which sends `no-cache` along with `If-None-Match`. */
export function isCurrent(ifNoneMatch: string | undefined, etag: string): boolean {
  const opaque = (tag: string) => tag.trim().replace(/^W\//, '');
  return ifNoneMatch?.split(',').some((tag) => opaque(tag) === opaque(etag)) ?? false;
}
