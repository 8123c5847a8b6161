/** An error response from the server. Status 0 means that no response arrived. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly code: string | null = null,
    readonly result: unknown = null,
  ) {
    super(message);
  }
}

interface MosipError {
  errorCode?: string;
  message: string;
  /** ID Authentication sends the message under this name. */
  errorMessage?: string;
}

export function parseApiError(status: number, body: unknown): ApiError {
  const [first, ...others] = (body as { errors?: MosipError[] } | null)?.errors ?? [];
  // The faults of a sheet follow its summary.
  if (first?.errorCode)
    return new ApiError(
      status,
      first.errorMessage ?? first.message,
      first.errorCode,
      others.map(({ message }) => message),
    );
  const { params, result } = (body ?? {}) as { params?: { errmsg: string; err: string }; result?: unknown };
  // An error response from a proxy has no envelope, and so no message.
  return new ApiError(
    status,
    params?.errmsg ?? `The server responded with status ${status}.`,
    params?.err,
    result,
  );
}
