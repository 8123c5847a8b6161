/** A refusal by the server. Status 0 is no answer at all. */
export class ApiFailure extends Error {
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
  /** ID Authentication's name for it. */
  errorMessage?: string;
}

export function failureIn(status: number, body: unknown): ApiFailure {
  const [first] = (body as { errors?: MosipError[] } | null)?.errors ?? [];
  if (first?.errorCode) return new ApiFailure(status, first.errorMessage ?? first.message, first.errorCode);
  const { params, result } = (body ?? {}) as { params?: { errmsg: string; err: string }; result?: unknown };
  // A proxy answers without the envelope.
  return new ApiFailure(status, params?.errmsg ?? `The server answered ${status}.`, params?.err, result);
}
