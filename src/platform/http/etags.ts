import { createHash } from 'node:crypto';

/** The ETag is weak, because the envelope around a result differs each time, and the encoding may too. */
export function etagOf(content: Buffer | string, prefix = ''): string {
  return `W/"${prefix}${createHash('sha256').update(content).digest('base64url').slice(0, 16)}"`;
}

/** Express's `fresh` is not used: it ignores `If-None-Match` beside `no-cache`, and `fetch` always sends both. */
export function matchesEtag(ifNoneMatch: string | undefined, etag: string): boolean {
  const opaque = (tag: string) => tag.trim().replace(/^W\//, '');
  return ifNoneMatch?.split(',').some((tag) => opaque(tag) === opaque(etag)) ?? false;
}
