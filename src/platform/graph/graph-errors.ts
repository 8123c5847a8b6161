import { ApiError, codeOf } from '../errors.js';

const OUT_OF_MEMORY =
  /^Neo\.TransientError\.General\.(MemoryPoolOutOfMemoryError|TransactionMemoryLimit|OutOfMemoryError)$/;
const PASSING = /^(ServiceUnavailable|SessionExpired|Neo\.TransientError\..*)$/;

/** Neo4j calls running out of memory transient, but the same transaction would fail again. */
export function withoutVainRetry(error: unknown): unknown {
  if (!OUT_OF_MEMORY.test(codeOf(error) ?? '')) return error;
  const advice =
    "Nothing was stored. Send it in smaller parts, or raise Neo4j's server.memory.heap.max_size.";
  return new ApiError('TOO_LARGE', `This is more than Neo4j has memory for in one transaction. ${advice}`, {
    cause: error,
  });
}

/** Turns the driver's errors that a client can act on into API errors. Any other is a fault of ours. */
export function translateGraphError(failure: unknown): unknown {
  const error = withoutVainRetry(failure);
  const code = codeOf(error) ?? '';
  if (PASSING.test(code)) {
    return new ApiError('UNAVAILABLE', 'The database is not available just now. Try again shortly.', {
      cause: error,
    });
  }
  if (code.startsWith('Neo.ClientError.Transaction.TransactionTimedOut')) {
    return new ApiError('UNAVAILABLE', 'The database took too long. Ask for less, or try again shortly.', {
      cause: error,
    });
  }
  if (code === 'Neo.ClientError.Schema.ConstraintValidationFailed') return concurrentEdit(error);
  return error;
}

/** Cadre's writers queue, so only an edit made directly in Cypher can change the graph under one. */
export function concurrentEdit(cause?: unknown): ApiError {
  const message =
    'The same entities were just edited directly in the database. Nothing was stored; try again.';
  return new ApiError('EDIT_CONFLICT', message, { cause });
}
