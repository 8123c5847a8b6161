import { type TSchema, Type } from '@sinclair/typebox';
import { ApiError, MissingInput } from '../errors.js';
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

const echoed = nullable(Type.String({ maxLength: 200 }));

const ERRORS = nullable(
  Type.Array(Type.Object({ errorCode: Type.String(), message: Type.String() }), { minItems: 1 }),
);

export function requestEnvelope(request: TSchema) {
  const optional = { id: echoed, version: echoed, requesttime: nullable(Type.String()) };
  return Type.Object({ ...Type.Partial(Type.Object(optional)).properties, request });
}

export function responseEnvelope(response: TSchema) {
  return Type.Object({
    id: echoed,
    version: echoed,
    responsetime: Type.String({ format: 'date-time' }),
    metadata: nullable(Type.Object({})),
    response: nullable(response),
    errors: ERRORS,
  });
}

/** @param sent the request's body, whose `id` and `version` come back */
export function enveloped(sent: unknown, response: unknown) {
  const { id, version } = (sent ?? {}) as Record<string, unknown>;
  const echo = (value: unknown) => (typeof value === 'string' && value.length <= 200 ? value : null);
  const responsetime = new Date().toISOString();
  return { id: echo(id), version: echo(version), responsetime, metadata: null, response, errors: null };
}

export function errorCodeOf(error: ApiError, codes: GeneralCodes): string {
  if (error instanceof MosipError) return error.errorCode;
  if ([401, 403].includes(error.status)) return `KER-ATH-${error.status}`;
  if (error instanceof MissingInput && codes.missing) return codes.missing;
  return error.status >= 500 ? codes.internal : codes.invalid;
}

/** An upload's faults follow its summary, each as an error of its own. */
export function failureEnvelope(error: ApiError, sent: unknown, codes: GeneralCodes) {
  const { problems = [] } = (error.result ?? {}) as { problems?: string[] };
  // MOSIP writes a field's fault as the field, a colon and the reason.
  const first = error.message.replace(/^request\.(\S+) /, '$1: ');
  const messages = [first, ...problems.filter((problem) => problem !== first)];
  const errorCode = errorCodeOf(error, codes);
  return { ...enveloped(sent, null), errors: messages.map((message) => ({ errorCode, message })) };
}
