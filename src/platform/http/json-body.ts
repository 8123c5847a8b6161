import { MIMEType, promisify } from 'node:util';
import express, { type Request, type Response } from 'express';
import { ApiError, messageOf, MissingInput } from '../errors.js';
import { parseJson } from '../json.js';
import { queueLargeBody } from './body-queue.js';

const MAX_MB = 10;
const MAX_BYTES = MAX_MB * 2 ** 20;

const readBytes = promisify(express.raw({ type: () => true, limit: MAX_BYTES }));

/** The object or array that a request carries. An optional body that is left out reads as `{}`. */
export async function readJsonBody(request: Request, response: Response, required: boolean): Promise<object> {
  if (Number(request.headers['content-length']) > MAX_BYTES) throw tooLarge();
  // Null means that there is no body, and then its type does not matter.
  if (request.is(['json', '+json']) === false && request.headers['content-length'] !== '0') {
    throw new ApiError(
      'UNSUPPORTED_MEDIA_TYPE',
      'Send the body with the header Content-Type: application/json.',
    );
  }
  const bytes = await bytesOf(request, response);
  await queueLargeBody(bytes?.length ?? 0, response);
  const text = decode(bytes, request.headers['content-type']);
  if (text.trim() === '') {
    if (required) throw new MissingInput('The request body');
    return {};
  }
  const body = parseJson(text);
  if (typeof body === 'object' && body !== null) return body;
  throw new ApiError('INVALID_REQUEST', 'The request body must be a JSON object or array.');
}

async function bytesOf(request: Request, response: Response): Promise<Buffer | undefined> {
  try {
    await readBytes(request, response);
    return request.body as Buffer | undefined;
  } catch (error) {
    const { status } = error as { status?: number };
    if (status === 413) throw tooLarge();
    const code = status === 415 ? 'UNSUPPORTED_MEDIA_TYPE' : 'INVALID_REQUEST';
    throw new ApiError(code, `The request body could not be read: ${messageOf(error)}.`);
  }
}

function decode(bytes: Buffer | undefined, contentType = ''): string {
  if (!bytes?.length) return '';
  try {
    const charset = new MIMEType(contentType).params.get('charset') ?? 'utf-8';
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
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
