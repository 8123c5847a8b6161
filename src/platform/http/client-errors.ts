import { randomUUID } from 'node:crypto';
import { maxHeaderSize, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { ApiError, codeOf } from '../errors.js';
import type { Logger } from '../logger.js';
import { failureEnvelope } from './envelope.js';

/** This private field is the only way to find a socket's current response. */
type Connection = Duplex & { _httpMessage?: ServerResponse | null };

/** Handles the server's `clientError`. Such requests never reach Express, and Node would reject them with no body. */
export function clientErrorHandler(logger: Logger) {
  return (failure: Error, connection: Connection): void => {
    if (connection.writable && !connection._httpMessage?.headersSent) {
      const error = apiErrorOf(failure);
      const requestId = randomUUID();
      logger.info({ requestId, res: { status: error.status } }, error.message);
      connection.write(rawResponse(error, requestId));
    }
    connection.destroy();
  };
}

function apiErrorOf(failure: Error): ApiError {
  switch (codeOf(failure)) {
    case 'HPE_HEADER_OVERFLOW':
      return new ApiError(
        'HEADERS_TOO_LARGE',
        `The URL and the headers together are over the limit of ${maxHeaderSize.toLocaleString('en')} bytes.`,
      );
    case 'HPE_CHUNK_EXTENSIONS_OVERFLOW':
      return new ApiError('TOO_LARGE', 'The extensions of a chunk of the body are too long.');
    case 'ERR_HTTP_REQUEST_TIMEOUT':
      return new ApiError('REQUEST_TIMEOUT', 'The request took too long to arrive. Send it again.');
    default:
      return new ApiError('INVALID_REQUEST', `The request is not valid HTTP. ${failure.message}.`);
  }
}

function rawResponse(error: ApiError, requestId: string): string {
  const body = JSON.stringify(failureEnvelope(error, requestId));
  return [
    `HTTP/1.1 ${error.status} ${STATUS_CODES[error.status] ?? ''}`,
    'Connection: close',
    'Content-Type: application/json; charset=utf-8',
    `Content-Length: ${Buffer.byteLength(body)}`,
    `X-Request-Id: ${requestId}`,
    '',
    body,
  ].join('\r\n');
}
