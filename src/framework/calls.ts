import { ApiError, type AtRevision } from '../platform/index.js';
import type { WriteOptions } from './store/store.js';

interface WriteCall {
  query: { userId?: string; dryRun?: boolean };
  header: (name: string) => string | undefined;
}

/** The gateway in front has checked the caller, and names them. */
export function writeOptions({ query, header }: WriteCall, { needsName = false } = {}): WriteOptions {
  const by = [header('x-authenticated-userid'), query.userId].find((name) => name?.trim());
  if (by === undefined && needsName) {
    throw new ApiError(
      'INVALID_REQUEST',
      'userId is required: name the author with it, or with the header x-authenticated-userid.',
    );
  }
  return { by: by ?? 'anonymous', dryRun: query.dryRun };
}

/** A reply that says which revision it tells of. */
export function revisionReply<Value, Result>(
  { value, revision }: AtRevision<Value>,
  present: (value: Value) => Result,
) {
  return { result: present(value), headers: { 'X-Revision': revision } };
}
