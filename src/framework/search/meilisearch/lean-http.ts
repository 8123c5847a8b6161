import http from 'node:http';
import https from 'node:https';
import { json } from 'node:stream/consumers';

/** An `httpClient` for Meilisearch's SDK. `fetch` takes nearly half as long as a search does. */
export function leanHttp(timeout: number) {
  return (address: unknown, init?: RequestInit): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const url = address as URL;
      const options = {
        method: init?.method,
        headers: Object.fromEntries(init?.headers as Headers),
        timeout,
      };
      const request = (url.protocol === 'https:' ? https : http).request(url, options, (response) => {
        if (response.statusCode === 200) resolve(json(response));
        else request.destroy(new Error(`Meilisearch answered ${String(response.statusCode)}.`));
      });
      request.on('timeout', () => request.destroy(new Error('The request to Meilisearch timed out.')));
      request.on('error', reject).end(init?.body);
    });
}
