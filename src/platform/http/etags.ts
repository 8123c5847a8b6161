import type { Head } from '../log/revision-log.js';

/** Weak, since the envelope around an answer differs each time. `setting` is whatever else the answer rests on. */
export function etagOf({ epoch, revision }: Head, setting: string): string {
  return `W/"${revision}.${epoch}.${setting}"`;
}

/** Express's `fresh` would say no to every `fetch`, which sends `no-cache` along with `If-None-Match`. */
export function isCurrent(ifNoneMatch: string | undefined, etag: string): boolean {
  const opaque = (tag: string) => tag.trim().replace(/^W\//, '');
  return ifNoneMatch?.split(',').some((tag) => opaque(tag) === opaque(etag)) ?? false;
}
