import { ApiError, MissingInput } from '../../platform/index.js';

/** An error that has one of MOSIP's error codes. MOSIP's clients expect it with the HTTP status 200. */
export class MosipError extends ApiError {
  constructor(
    readonly errorCode: string,
    message: string,
  ) {
    super('INVALID_REQUEST', message);
  }
}

/** The error codes that a service uses for errors other than a `MosipError`. */
export interface GeneralCodes {
  missing?: string;
  invalid: string;
  internal: string;
}

export function errorCodeOf(error: ApiError, codes: GeneralCodes): string {
  if (error instanceof MosipError) return error.errorCode;
  if ([401, 403].includes(error.status)) return `KER-ATH-${error.status}`;
  if (error instanceof MissingInput && codes.missing) return codes.missing;
  return error.status >= 500 ? codes.internal : codes.invalid;
}
