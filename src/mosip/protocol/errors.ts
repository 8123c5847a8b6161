import { ApiError, MissingInput } from '../../platform/index.js';

/** One item of a response's `errors`. */
export interface ErrorItem {
  errorCode: string;
  message: string;
}

/** An error that has one of MOSIP's error codes. MOSIP's clients expect it with the HTTP status 200. */
export class MosipError extends ApiError {
  /** What MOSIP's current release reports instead. A response lists that first, and this error after it. */
  first: ErrorItem | undefined;

  constructor(
    readonly errorCode: string,
    message: string,
  ) {
    super('INVALID_REQUEST', message);
  }

  precededBy(first: ErrorItem): this {
    this.first = first;
    return this;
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
