import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { RequestHandler } from 'express';
import { Body } from './body.js';
import { etagOf, matchesEtag } from './etags.js';
import { sendBody } from './send-body.js';

/** Serves what does not change while Cadre runs. It is built on the first request, and compressed once. */
export function staticContent(
  type: string,
  make: () => Promise<Buffer> | string,
  cacheControl = 'no-cache',
): RequestHandler {
  let made: { body: Body; etag: string } | undefined;
  return async (request, response) => {
    if (!made) {
      const bytes = Buffer.from(await make());
      made = { body: new Body(bytes), etag: etagOf(bytes) };
    }
    response.set({ ETag: made.etag, 'Cache-Control': cacheControl });
    if (matchesEtag(request.get('if-none-match'), made.etag)) response.status(304).end();
    else await sendBody(response.type(type), made.body);
  };
}

export function staticFile(path: string, cacheControl?: string): RequestHandler {
  return staticContent(extname(path), () => readFile(path), cacheControl);
}
