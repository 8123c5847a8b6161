import { ApiError, codeOf, messageOf } from '../errors.js';

const OUT_OF_MEMORY =
  /^Neo\.TransientError\.General\.(MemoryPoolOutOfMemoryError|TransactionMemoryLimit|OutOfMemoryError)$/;
const CONNECTION_LOST = /^(ServiceUnavailable|SessionExpired)$/;
/** The driver does not count it as transient when a stopping Neo4j, or another instance, terminates a transaction. */
const TRANSIENT = /^Neo\.(TransientError\..*|ClientError\.Transaction\.(Terminated|LockClientStopped))$/;

export function unavailable(cause: unknown): ApiError {
  return new ApiError('UNAVAILABLE', 'The database is not available just now. Try again shortly.', { cause });
}

/** Whether the driver lost its connection, or could not get one in time. It gives the second error no code. */
export function isConnectionFailure(error: unknown): boolean {
  return (
    CONNECTION_LOST.test(codeOf(error) ?? '') ||
    messageOf(error).startsWith('Connection acquisition timed out')
  );
}

/** A commit whose response was lost may have succeeded, so the error is made one that is not retried. */
export function commitFailure(error: unknown): unknown {
  if (!(error instanceof ApiError) && !CONNECTION_LOST.test(codeOf(error) ?? '')) return error;
  const message =
    'The database stopped answering. The write was either stored completely or not stored at all. ' +
    'A request with an Idempotency-Key is safe to send again.';
  return new ApiError('UNAVAILABLE', message, { cause: error });
}

/** Neo4j calls running out of memory transient, but the same transaction would fail again. */
export function outOfMemoryAsTooLarge(error: unknown): unknown {
  if (!OUT_OF_MEMORY.test(codeOf(error) ?? '')) return error;
  const advice =
    "Nothing was stored. Send it in smaller parts, or raise Neo4j's server.memory.heap.max_size.";
  return new ApiError('TOO_LARGE', `This is more than Neo4j has memory for in one transaction. ${advice}`, {
    cause: error,
  });
}

/** Turns the driver's errors that a client can act on into API errors. Any other error is a bug in Cadre. */
export function translateGraphError(failure: unknown): unknown {
  const error = outOfMemoryAsTooLarge(failure);
  const code = codeOf(error) ?? '';
  if (isConnectionFailure(error) || TRANSIENT.test(code)) return unavailable(error);
  if (code.startsWith('Neo.ClientError.Transaction.TransactionTimedOut')) {
    return new ApiError('UNAVAILABLE', 'The database took too long. Ask for less, or try again shortly.', {
      cause: error,
    });
  }
  if (code === 'Neo.ClientError.Schema.ConstraintValidationFailed') return concurrentEdit(error);
  return error;
}

/** Cadre's writers queue, so only an edit made directly in Cypher can change the graph during a write. */
export function concurrentEdit(cause?: unknown): ApiError {
  const message =
    'The same entities were just edited directly in the database. Nothing was stored; try again.';
  return new ApiError('EDIT_CONFLICT', message, { cause });
}
