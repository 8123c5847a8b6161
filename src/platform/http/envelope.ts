import { STATUS_CODES } from 'node:http';
import type { Schemas } from '../../contract/index.js';
import type { ApiError } from '../errors.js';

/** The fields that the old service put around every result. */
export function envelope(requestId: string, apiId: string, phrase = ''): Schemas['Envelope'] {
  return {
    id: apiId,
    ver: 'v1',
    ts: new Date().toISOString(),
    params: { resmsgid: requestId, msgid: null, err: null, status: phrase, errmsg: null },
    responseCode: phrase,
  };
}

export function failureEnvelope(error: ApiError, requestId: string, apiId = 'api.error'): object {
  const head = envelope(requestId, apiId, STATUS_CODES[error.status]);
  return {
    ...head,
    params: { ...head.params, err: error.code, errmsg: error.message },
    result: error.result,
  };
}
