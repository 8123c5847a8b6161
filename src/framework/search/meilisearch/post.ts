import http from 'node:http';
import https from 'node:https';
import { type MeilisearchAddress, assertHeapAvailable } from '../../../platform/index.js';

/** For the text, the hits, and the records in them. */
const HEAP_A_BYTE = 4;

/** The SDK's `fetch` takes nearly half as long as a search does, and reads an answer of any size. */
export function post<Answer>(
  address: MeilisearchAddress,
  path: string,
  params: object,
  timeout: number,
): Promise<Answer> {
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
      if (response.statusCode === 200) resolve(readAnswer(response) as Promise<Answer>);
      else request.destroy(new Error(`Meilisearch answered ${path} with ${String(response.statusCode)}.`));
    });
    request.on('timeout', () => request.destroy(new Error(`Meilisearch's ${path} timed out.`)));
    request.on('error', reject).end(JSON.stringify(params));
  });
}

async function readAnswer(response: AsyncIterable<Buffer>): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    chunks.push(chunk);
    assertHeapAvailable((size += chunk.length) * HEAP_A_BYTE);
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}
