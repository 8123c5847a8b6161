import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Response } from 'express';
import { codeOf } from '../errors.js';
import type { Body, Wrapping } from './body.js';
import { loggerOf } from './request-log.js';

/** A smaller body fits into one packet, so compression would gain nothing. */
const MIN_COMPRESSED_BYTES = 1024;

/** Workbooks, fonts and pictures are compressed already. */
const COMPRESSIBLE = /^text\/|json|xml(;|$)|yaml|javascript/;

const UNWRAPPED: Wrapping = [Buffer.alloc(0), Buffer.alloc(0)];

/** The response's Content-Type must have been set. */
export async function sendBody(response: Response, body: Body, wrapping = UNWRAPPED): Promise<void> {
  const isCompressed = body.bytes.length >= MIN_COMPRESSED_BYTES && negotiateGzip(response);
  const parts = isCompressed ? await body.gzipped(wrapping) : [wrapping[0], body.bytes, wrapping[1]];
  response.setHeader(
    'Content-Length',
    parts.reduce((sum, { length }) => sum + length, 0),
  );
  // Corking sends the parts in one system call, without copying the body.
  response.cork();
  for (const part of parts) response.write(part);
  response.end();
}

/** On an error the connection is closed: once the body has begun, there is no other way to report one. */
export async function sendStream(response: Response, body: Readable): Promise<void> {
  const stages = negotiateGzip(response) ? [createGzip()] : [];
  await pipeline([body, ...stages, response]).catch((error: unknown) => {
    if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE')
      loggerOf(response).error({ err: error }, 'response cut off');
  });
}

function negotiateGzip(response: Response): boolean {
  if (!COMPRESSIBLE.test(response.get('Content-Type') ?? '')) return false;
  response.vary('Accept-Encoding');
  if (response.req.acceptsEncodings('gzip', 'identity') !== 'gzip') return false;
  response.setHeader('Content-Encoding', 'gzip');
  return true;
}
