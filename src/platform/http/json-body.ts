import type { Readable, Transform } from 'node:stream';
import { MIMEType } from 'node:util';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { Request } from 'express';
import iconv from 'iconv-lite';
import { ApiError, messageOf, MissingInput } from '../errors.js';
import { parseJson } from '../json.js';
import { quoted } from '../wording.js';
import { clientLeft, type Reservation } from './reservation.js';

const MAX_MB = 10;
const MAX_BYTES = MAX_MB * 2 ** 20;

const PLAIN_JSON = 'application/json';
const UTF_8 = new TextDecoder('utf-8', { fatal: true });

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

/** Returns the object or array that a request carries, and its bytes. An optional body that is left out reads as `{}`. */
export async function readJsonBody(request: Request, required: boolean, reservation: Reservation) {
  const { 'content-length': length, 'content-type': type } = request.headers;
  if (Number(length) > MAX_BYTES) throw tooLarge();
  // Null means that there is no body, and then its type does not matter.
  if (type !== PLAIN_JSON && request.is(['json', '+json']) === false && length !== '0') {
    throw new ApiError(
      'UNSUPPORTED_MEDIA_TYPE',
      'Send the body with the header Content-Type: application/json.',
    );
  }
  const bytes = await receive(request, reservation);
  await reservation.queueBody(bytes.length);
  return { bytes, body: parseBody(decode(bytes, type), required) };
}

function parseBody(text: string, required: boolean): object {
  if (text.trim() === '') {
    if (required) throw new MissingInput('The request body');
    return {};
  }
  const body = parseJson(text);
  if (typeof body === 'object' && body !== null) return body;
  throw new ApiError('INVALID_REQUEST', 'The request body must be a JSON object or array.');
}

/** Bytes are counted after decompression, because that is the form in which they are kept. */
function receive(request: Request, reservation: Reservation): Promise<Buffer> {
  if (request.destroyed) throw clientLeft();
  const source = decompressed(request);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const keep = (chunk: Buffer) => {
      try {
        if ((size += chunk.length) > MAX_BYTES) throw tooLarge();
        reservation.countReceived(chunk.length);
        chunks.push(chunk);
      } catch (error) {
        fail(error);
      }
    };
    // The rest of the request is read and dropped, since many clients read no response until they have sent it all.
    const dropRest = () => {
      chunks.length = 0;
      source.off('data', keep);
      if (source === request) return;
      request.unpipe().resume();
      source.destroy();
    };
    const fail = (error: unknown) => {
      dropRest();
      reject(error instanceof ApiError ? error : unreadable('INVALID_REQUEST', messageOf(error)));
    };
    if (source !== request) request.on('error', fail);
    source.on('data', keep).on('error', fail);
    source.on('end', () => {
      resolve(Buffer.concat(chunks));
      dropRest();
    });
  });
}

function decompressed(request: Request): Readable {
  const {
    'content-length': length,
    'transfer-encoding': chunked,
    'content-encoding': given,
  } = request.headers;
  const encoding = given?.toLowerCase() ?? '';
  if (['', 'identity'].includes(encoding) || (length ?? chunked) === undefined) return request;
  const create = DECOMPRESSORS.get(encoding);
  if (create) return request.pipe(create());
  throw unreadable('UNSUPPORTED_MEDIA_TYPE', `unsupported content encoding ${quoted(encoding)}`);
}

function unreadable(code: 'INVALID_REQUEST' | 'UNSUPPORTED_MEDIA_TYPE', reason: string): ApiError {
  return new ApiError(code, `The request body could not be read: ${reason}.`);
}

function decode(bytes: Buffer, contentType = ''): string {
  if (bytes.length === 0) return '';
  try {
    if (contentType === PLAIN_JSON) return UTF_8.decode(bytes);
    const charset = new MIMEType(contentType).params.get('charset') ?? 'utf-8';
    const decoder = new TextDecoder(charset, { fatal: true });
    // Node 20 decodes windows-1252 as Latin-1, which turns curly quotes and the euro sign into control characters.
    return decoder.encoding === 'windows-1252'
      ? iconv.decode(bytes, decoder.encoding)
      : decoder.decode(bytes);
  } catch {
    throw new ApiError('INVALID_JSON', 'The body is not text in the charset declared. Send it as UTF-8.');
  }
}

function tooLarge(): ApiError {
  return new ApiError(
    'TOO_LARGE',
    `The JSON body is larger than the limit of ${MAX_MB} MB. Send it in parts.`,
  );
}
