import http from 'node:http';
import https from 'node:https';
import { assertHeapAvailable, type MeilisearchAddress } from '../../../platform/index.js';

/** The estimated heap for each byte of a response: its text, the parsed hits, and the records parsed from those. */
const HEAP_PER_BYTE = 4;

/**
 * Sends a JSON request to Meilisearch with `node:http`. The SDK is avoided here because its `fetch` costs nearly half
 * as much time as the search itself, and reads a response of any size without checking the heap.
 */
export function post<Result>(
  address: MeilisearchAddress,
  path: string,
  params: object,
  timeout: number,
): Promise<Result> {
  const url = new URL(`${address.url.replace(/\/$/, '')}/${path}`);
  const headers = {
    'content-type': 'application/json',
    ...(address.key && { authorization: `Bearer ${address.key}` }),
  };
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method: 'POST',
      headers,
      timeout,
    });
    request.on('response', (response) => {
      if (response.statusCode === 200) resolve(readJson(response) as Promise<Result>);
      else request.destroy(new Error(`Meilisearch answered ${path} with ${String(response.statusCode)}.`));
    });
    request.on('timeout', () => request.destroy(new Error(`Meilisearch's ${path} timed out.`)));
    request.on('error', reject).end(JSON.stringify(params));
  });
}

async function readJson(response: AsyncIterable<Buffer>): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    chunks.push(chunk);
    assertHeapAvailable((size += chunk.length) * HEAP_PER_BYTE);
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}
