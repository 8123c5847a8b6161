import { Type } from '@sinclair/typebox';
import { type Dialect, echoOf, errorCodeOf, now, nullable } from '../../protocol/index.js';
import { IdaError } from '../errors.js';

export const IDA = '/idauthentication/v1';

export const IDA_CODES = { missing: 'IDA-MLC-006', invalid: 'IDA-MLC-009', internal: 'IDA-MLC-007' };

const TEXT = Type.String();

function frameOf(sent: unknown) {
  const { id, transactionID } = (sent ?? {}) as Record<string, unknown>;
  return { id: echoOf(id), version: '1.0', responseTime: now(), transactionID: echoOf(transactionID) };
}

/** ID Authentication's requests have no envelope, and its responses have a different one from MOSIP's other APIs. */
export const IDA_DIALECT: Dialect = {
  requestSchema: (request) => request,
  unwrapRequest: (body) => body,
  responseSchema: (response) =>
    Type.Object({
      id: nullable(TEXT),
      version: TEXT,
      responseTime: TEXT,
      transactionID: nullable(TEXT),
      response: nullable(response),
      errors: nullable(
        Type.Array(Type.Object({ errorCode: TEXT, errorMessage: TEXT, actionMessage: Type.Optional(TEXT) })),
      ),
    }),
  success: (sent, response) => ({ ...frameOf(sent), response, errors: null }),
  failure(error, sent) {
    const { actionMessage, legacyCode } =
      error instanceof IdaError ? error : { actionMessage: undefined, legacyCode: undefined };
    const codes = [
      error.code === 'NOT_FOUND' ? 'IDA-MPA-038' : errorCodeOf(error, IDA_CODES),
      ...(legacyCode ? [`IDA-${legacyCode}`] : []),
    ];
    const errors = codes.map((errorCode) => ({ errorCode, errorMessage: error.message, actionMessage }));
    return { ...frameOf(sent), response: null, errors };
  },
};
