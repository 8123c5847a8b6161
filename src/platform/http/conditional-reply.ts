import type { Operation } from './contract.js';
import type { AnyReply } from './envelope.js';
import { isCurrent } from './etags.js';
import type { AnyCall } from './operation.js';
import type { ResponseCache } from './response-cache.js';

interface Keeping {
  cache: ResponseCache;
  /** A browser stores an answer with its headers, and must not store a token. */
  mayBeStored: boolean;
}

/** The reply of an operation that depends on nothing but its input and some data, which is at `version`. */
export async function replyAt(
  version: string,
  { operationId, method }: Operation,
  call: AnyCall,
  ask: () => Promise<AnyReply>,
  { cache, mayBeStored }: Keeping,
): Promise<AnyReply> {
  const question = JSON.stringify([operationId, call.params, call.query, call.body, call.origin]);
  if (method !== 'get') return cache.answer(question, version, ask);
  const headers = { ETag: version, ...(mayBeStored && { 'Cache-Control': 'private, no-cache' }) };
  if (isCurrent(call.header('if-none-match'), version)) return { status: 304, headers };
  const reply = await cache.answer(question, version, ask);
  return { ...reply, headers: { ...reply.headers, ...headers } };
}
