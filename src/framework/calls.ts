import { ApiError, type AtRevision, type Caller } from '../platform/index.js';
import { ifGiven, readLanguage } from './model/inputs.js';
import type { Languages } from './model/references.js';
import type { Store, WriteOptions } from './store/store.js';

interface WriteCall {
  caller: Caller;
  query: { userId?: string; dryRun?: boolean };
}

/** The author is the caller. Only behind a gateway may a request name its own. */
export function writeOptions({ caller, query }: WriteCall, { needsName = false } = {}): WriteOptions {
  const by = caller.name ?? (caller.via === 'gateway' ? query.userId : undefined);
  if (by === undefined && needsName) {
    throw new ApiError(
      'INVALID_REQUEST',
      'userId is required: name the author with it, or with the header x-authenticated-userid.',
    );
  }
  return { by: by ?? 'anonymous', dryRun: query.dryRun, once: caller.idempotency };
}

export function readLanguages(
  asked: string | null | undefined,
  { defaultLanguage }: Store,
  field = 'language',
): Languages {
  return { language: ifGiven(asked, field, readLanguage) ?? defaultLanguage, defaultLanguage };
}

/** A reply that says which revision it tells of. */
export function revisionReply<Value, Result>(
  { value, revision }: AtRevision<Value>,
  present: (value: Value) => Result,
) {
  return replyOf({ value: present(value), revision });
}

export function replyOf<Result>({ value, revision }: AtRevision<Result>) {
  return { result: value, headers: { 'X-Revision': revision } };
}
