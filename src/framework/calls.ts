import { ApiError, type AtRevision, type Caller } from '../platform/index.js';
import { ifGiven, readLanguage } from './model/inputs.js';
import type { Languages } from './model/references.js';
import type { WriteOptions } from './store/edit.js';
import type { Store } from './store/store.js';

interface WriteCall {
  caller: Caller;
  query: { userId?: string; dryRun?: boolean; proposal?: string };
}

/** The caller is recorded as the author. Only a request that comes through a gateway may name one with `userId`. */
export function writeOptions({ caller, query }: WriteCall, { needsName = false } = {}): WriteOptions {
  const userId = caller.via === 'gateway' ? query.userId : undefined;
  const by = (caller.prefersUserId ? userId : undefined) ?? caller.name ?? userId;
  if (by === undefined && needsName) {
    throw new ApiError(
      'INVALID_REQUEST',
      'userId is required: name the author with it, or with the header x-authenticated-userid.',
    );
  }
  return {
    by: by ?? 'anonymous',
    caller,
    dryRun: query.dryRun,
    proposal: query.proposal,
    idempotency: caller.idempotency,
  };
}

export function readLanguages(
  requested: string | null | undefined,
  { defaultLanguage }: Store,
  field = 'language',
): Languages {
  return { language: ifGiven(requested, field, readLanguage) ?? defaultLanguage, defaultLanguage };
}

/** Presents a value, with an `X-Revision` header for the revision that it was read at. */
export function revisionReply<Value, Result>(
  { value, revision }: AtRevision<Value>,
  present: (value: Value) => Result,
) {
  return replyOf({ value: present(value), revision });
}

export function replyOf<Result>({ value, revision }: AtRevision<Result>) {
  return { result: value, headers: { 'X-Revision': revision } };
}
