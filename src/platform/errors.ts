const STATUS_OF = {
  INVALID_REQUEST: 400,
  INVALID_JSON: 400,
  INVALID_SHEET: 400,
  INVALID_MAPPING: 400,
  DUPLICATE_ENTRY: 400,
  MISSING_COLUMNS: 400,
  MISSING_DATA: 400,
  NO_SUCH_VARIANT: 400,
  LIMIT_EXCEEDED: 400,
  UNAUTHENTICATED: 401,
  INVALID_CREDENTIALS: 401,
  FORBIDDEN: 403,
  WRONG_PASSWORD: 403,
  NOT_FOUND: 404,
  METHOD_NOT_ALLOWED: 405,
  REQUEST_TIMEOUT: 408,
  ALREADY_EXISTS: 409,
  TYPE_CONFLICT: 409,
  EDIT_CONFLICT: 409,
  WRONG_STATUS: 409,
  LAST_ADMINISTRATOR: 409,
  TOO_LARGE: 413,
  UNSUPPORTED_MEDIA_TYPE: 415,
  IDEMPOTENCY_KEY_REUSED: 422,
  TOO_MANY_ATTEMPTS: 429,
  HEADERS_TOO_LARGE: 431,
  INTERNAL_ERROR: 500,
  UNAVAILABLE: 503,
} as const;

export type ErrorCode = keyof typeof STATUS_OF;

/** What a 503 tells the client to wait. */
export const RETRY_AFTER_SECONDS = 5;

/** A failure whose `message` and `result` are meant for the client. Its `cause` goes only to the log. */
export class ApiError extends Error {
  readonly status: number;
  readonly result: unknown;
  /** In seconds. */
  readonly retryAfter: number | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: { result?: unknown; cause?: unknown; retryAfter?: number } = {},
  ) {
    super(message, { cause: details.cause });
    this.status = STATUS_OF[code];
    this.result = details.result ?? null;
    this.retryAfter = details.retryAfter ?? (code === 'UNAVAILABLE' ? RETRY_AFTER_SECONDS : undefined);
  }
}

/** A class of its own, so that a service can report a missing field under another code than an invalid one. */
export class MissingInput extends ApiError {
  constructor(field: string) {
    super('INVALID_REQUEST', `${field} is required.`);
  }
}

/** The error for a request that could succeed if Cadre had less to do. */
export function overloaded(reason: string): ApiError {
  return new ApiError('UNAVAILABLE', `Cadre is busy. ${reason} Nothing was stored. Try again shortly.`);
}

/** A reason not to start that the operator can fix. It is printed without a stack trace. */
export class StartupError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and most libraries put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
