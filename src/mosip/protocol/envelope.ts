import { type TSchema, Type } from '@sinclair/typebox';
import { ApiError, MissingInput } from '../../platform/index.js';
import { now } from './periods.js';
import { nullable } from './schemas.js';

/** A refusal under one of MOSIP's error codes. Its clients get it with the status 200. */
export class MosipError extends ApiError {
  constructor(
    readonly errorCode: string,
    message: string,
  ) {
    super('INVALID_REQUEST', message);
  }
}

/** A service's codes for the failures that have none of their own. */
export interface GeneralCodes {
  missing?: string;
  invalid: string;
  internal: string;
}

/** How a service wraps its requests and answers. `sent` is the request's whole body. */
export interface Dialect {
  requestSchema(request: TSchema): TSchema;
  requestIn(sent: unknown): unknown;
  responseSchema(response: TSchema): TSchema;
  success(sent: unknown, response: unknown): object;
  failure(error: ApiError, sent: unknown, codes: GeneralCodes): object;
}

export function errorCodeOf(error: ApiError, codes: GeneralCodes): string {
  if (error instanceof MosipError) return error.errorCode;
  if ([401, 403].includes(error.status)) return `KER-ATH-${error.status}`;
  if (error instanceof MissingInput && codes.missing) return codes.missing;
  return error.status >= 500 ? codes.internal : codes.invalid;
}

/** A field of the request that comes back in the answer. */
export const echoOf = (value: unknown) => (typeof value === 'string' && value.length <= 200 ? value : null);

const ECHOED = nullable(Type.String({ maxLength: 200 }));

/** The envelope of most of MOSIP's services. */
export const KERNEL: Dialect = {
  requestSchema(request) {
    const optional = { id: ECHOED, version: ECHOED, requesttime: nullable(Type.String()) };
    return Type.Object({ ...Type.Partial(Type.Object(optional)).properties, request });
  },

  requestIn: (sent) => (sent as { request?: unknown } | undefined)?.request,

  responseSchema: (response) =>
    Type.Object({
      id: ECHOED,
      version: ECHOED,
      responsetime: Type.String({ format: 'date-time' }),
      metadata: nullable(Type.Object({})),
      response: nullable(response),
      errors: nullable(
        Type.Array(Type.Object({ errorCode: Type.String(), message: Type.String() }), { minItems: 1 }),
      ),
    }),

  success(sent, response) {
    const { id, version } = (sent ?? {}) as Record<string, unknown>;
    return {
      id: echoOf(id),
      version: echoOf(version),
      responsetime: now(),
      metadata: null,
      response,
      errors: null,
    };
  },

  /** An upload's faults follow its summary, each as an error of its own. */
  failure(error, sent, codes) {
    const { problems = [] } = (error.result ?? {}) as { problems?: string[] };
    // MOSIP writes a field's fault as the field, a colon and the reason.
    const first = error.message.replace(/^request\.(\S+) /, '$1: ');
    const messages = [first, ...problems.filter((problem) => problem !== first)];
    const errorCode = errorCodeOf(error, codes);
    return { ...this.success(sent, null), errors: messages.map((message) => ({ errorCode, message })) };
  },
};
