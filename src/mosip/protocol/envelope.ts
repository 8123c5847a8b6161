import { type TSchema, Type } from '@sinclair/typebox';
import type { ApiError } from '../../platform/index.js';
import { errorCodeOf, type GeneralCodes } from './errors.js';
import { now } from './periods.js';
import { nullable } from './schemas.js';

/** The envelope in which a service wraps its requests and responses. `body` is the request's whole body. */
export interface Dialect {
  requestSchema(request: TSchema): TSchema;
  unwrapRequest(body: unknown): unknown;
  responseSchema(response: TSchema): TSchema;
  success(body: unknown, response: unknown): object;
  failure(error: ApiError, body: unknown, codes: GeneralCodes): object;
}

/** Returns a request field for repeating in the response, or null unless it is a short string. */
export const echoOf = (value: unknown) => (typeof value === 'string' && value.length <= 200 ? value : null);

const ECHOED = nullable(Type.String({ maxLength: 200 }));

/** The envelope of most of MOSIP's services. */
export const KERNEL_DIALECT: Dialect = {
  requestSchema(request) {
    const optional = { id: ECHOED, version: ECHOED, requesttime: nullable(Type.String()) };
    return Type.Object({ ...Type.Partial(Type.Object(optional)).properties, request });
  },

  unwrapRequest: (body) => (body as { request?: unknown } | undefined)?.request,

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

  success(body, response) {
    const { id, version } = (body ?? {}) as Record<string, unknown>;
    return {
      id: echoOf(id),
      version: echoOf(version),
      responsetime: now(),
      metadata: null,
      response,
      errors: null,
    };
  },

  /** For a rejected upload, the summary is the first error, and each problem follows as an error of its own. */
  failure(error, body, codes) {
    const { problems = [] } = (error.result ?? {}) as { problems?: string[] };
    // MOSIP formats a validation error as `field: reason`.
    const first = error.message.replace(/^request\.(\S+) /, '$1: ');
    const messages = [first, ...problems.filter((problem) => problem !== first)];
    const errorCode = errorCodeOf(error, codes);
    return { ...this.success(body, null), errors: messages.map((message) => ({ errorCode, message })) };
  },
};
