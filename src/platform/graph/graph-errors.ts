import neo4j from 'neo4j-driver';
import { ApiError, codeOf, messageOf } from '../errors.js';

const OUT_OF_MEMORY =
  /^Neo\.TransientError\.General\.(MemoryPoolOutOfMemoryError|TransactionMemoryLimit|OutOfMemoryError)$/;
const CONNECTION_LOST = /^(ServiceUnavailable|SessionExpired)$/;
/** Neo4j cannot write its transaction log, as on a full disk, and takes no transaction until it is restarted. */
const PANIC = /^Neo\.DatabaseError\.Transaction\.Transaction(LogError|(Start|Commit)Failed)$/;
const NOT_THE_LEADER = /^Neo\.ClientError\.(Cluster\.NotALeader|General\.ForbiddenOnReadOnlyDatabase)$/;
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

/**
 * A commit that has been sent may have succeeded, even if the response is an error, as when a cluster loses its leader.
 * So an error that would be retried is made one that is not.
 */
export function commitFailure(failure: unknown): unknown {
  const error = outOfMemoryAsTooLarge(failure);
  const isUnsure =
    failure instanceof ApiError ||
    neo4j.isRetryableError(error) ||
    isConnectionFailure(error) ||
    [TRANSIENT, PANIC].some((codes) => codes.test(codeOf(error) ?? ''));
  if (!isUnsure) return error;
  const message =
    'The database did not confirm the write. The write was either stored completely or not stored at all. ' +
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
  if (isConnectionFailure(error) || TRANSIENT.test(code) || PANIC.test(code)) return unavailable(error);
  if (code.startsWith('Neo.ClientError.Transaction.TransactionTimedOut')) {
    return new ApiError('UNAVAILABLE', 'The database took too long. Ask for less, or try again shortly.', {
      cause: error,
    });
  }
  if (NOT_THE_LEADER.test(code)) {
    const message =
      "The Neo4j server that Cadre reached takes no writes: it is read-only, or not its cluster's leader. " +
      'For a cluster, NEO4J_URI must start with neo4j:// or neo4j+s://, and not with bolt://.';
    return new ApiError('UNAVAILABLE', message, { cause: error });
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
