import type { Operation } from './contract.js';
import { matchesEtag } from './etags.js';
import type { AnyCall } from './operation.js';
import type { ResponseCache } from './response-cache.js';
import type { AnyReply } from './send-reply.js';

/** An ETag that changes whenever some data does. */
export interface DataVersion {
  current(query: object): Promise<string>;
  /** Known without asking the database, and so perhaps out of date. */
  lastSeen(query: object): string | undefined;
}

interface Caching {
  cache: ResponseCache;
  /** False when the response carries a renewed token, since a browser caches a response with its headers. */
  isBrowserCacheable: boolean;
}

/**
 * Serves an operation whose result depends only on its input and on versioned data: with 304 if the client has
 * the current version, else from the cache, else by calling `load`.
 */
export async function conditionalReply(
  data: DataVersion,
  { operationId, method }: Operation,
  call: AnyCall,
  load: () => Promise<AnyReply>,
  { cache, isBrowserCacheable }: Caching,
): Promise<AnyReply> {
  const key = JSON.stringify([operationId, call.params, call.query, call.body, call.origin]);
  if (method !== 'get') {
    // With no ETag to send and no cached response to validate, the current version is not needed.
    const lastSeen = data.lastSeen(call.query);
    const isMiss = lastSeen !== undefined && !cache.mayHave(key, lastSeen);
    return cache.getOrLoad(key, isMiss ? lastSeen : await data.current(call.query), load);
  }
  const version = await data.current(call.query);
  const headers = { ETag: version, ...(isBrowserCacheable && { 'Cache-Control': 'private, no-cache' }) };
  if (matchesEtag(call.header('if-none-match'), version)) return { status: 304, headers };
  const reply = await cache.getOrLoad(key, version, load);
  return { ...reply, headers: { ...reply.headers, ...headers } };
}
