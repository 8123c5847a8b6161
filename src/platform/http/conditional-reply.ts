import type { Operation } from './contract.js';
import { matchesEtag } from './etags.js';
import type { AnyCall } from './operation.js';
import type { ResponseCache } from './response-cache.js';
import type { AnyReply } from './send-reply.js';

interface Caching {
  cache: ResponseCache;
  /** False when the response carries a renewed token, since a browser caches a response with its headers. */
  isBrowserCacheable: boolean;
}

/**
 * Serves an operation whose result depends only on its input and on data that is at `version`: with 304 if the
 * client has that version, else from the cache, else by calling `load`.
 */
export async function conditionalReply(
  version: string,
  { operationId, method }: Operation,
  call: AnyCall,
  load: () => Promise<AnyReply>,
  { cache, isBrowserCacheable }: Caching,
): Promise<AnyReply> {
  const key = JSON.stringify([operationId, call.params, call.query, call.body, call.origin]);
  if (method !== 'get') return cache.getOrLoad(key, version, load);
  const headers = { ETag: version, ...(isBrowserCacheable && { 'Cache-Control': 'private, no-cache' }) };
  if (matchesEtag(call.header('if-none-match'), version)) return { status: 304, headers };
  const reply = await cache.getOrLoad(key, version, load);
  return { ...reply, headers: { ...reply.headers, ...headers } };
}
