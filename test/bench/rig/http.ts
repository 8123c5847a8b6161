import { Agent, request } from 'node:http';

const agent = new Agent({ keepAlive: true });

/** One lean client for Cadre and for its floors alike. With `discard`, it only counts the body's bytes. */
export function send(url, { method = 'GET', headers = {}, body, discard = false } = {}) {
  return new Promise((resolve, reject) => {
    request(url, { method, headers, agent }, (response) => {
      const chunks = [];
      const succeeded = response.statusCode < 300;
      let size = 0;
      response.on('data', (chunk) => {
        size += chunk.length;
        if (!discard || !succeeded) chunks.push(chunk);
      });
      response.on('error', reject).on('end', () => {
        const bytes = Buffer.concat(chunks);
        if (succeeded) resolve({ headers: response.headers, bytes, size });
        else reject(new Error(`${method} ${url} answered ${response.statusCode}: ${bytes.subarray(0, 500)}`));
      });
    })
      .on('error', reject)
      .end(body);
  });
}

export function sendJson(url, value, { method = 'POST', headers, discard } = {}) {
  const body = JSON.stringify(value);
  return send(url, { method, body, discard, headers: { 'content-type': 'application/json', ...headers } });
}

/** `files` maps each file's name to its content. */
export async function multipart(part, files) {
  const form = new FormData();
  for (const [name, content] of Object.entries(files)) form.append(part, new Blob([content]), name);
  const encoded = new Response(form);
  return { type: encoded.headers.get('content-type'), body: Buffer.from(await encoded.arrayBuffer()) };
}
