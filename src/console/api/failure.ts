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

export function failureIn(status: number, body: unknown): ApiFailure {
  const [first] = (body as { errors?: { errorCode?: string; message: string }[] } | null)?.errors ?? [];
  if (first?.errorCode) return new ApiFailure(status, first.message, first.errorCode);
  const { params, result } = (body ?? {}) as { params?: { errmsg: string; err: string }; result?: unknown };
  // A proxy answers without the envelope.
  return new ApiFailure(status, params?.errmsg ?? `The server answered ${status}.`, params?.err, result);
}
