// A floor made of nothing but node:http. It serves the `bodies` of trees, or else passes searches on to `relay`.
import { createServer, request as ask } from 'node:http';

function whenRead(stream, then) {
  let json = '';
  stream.setEncoding('utf8').on('data', (chunk) => (json += chunk));
  stream.on('end', () => then(json));
}

function search({ url, headers }, json, answer) {
  const unpack = (found) =>
    answer(JSON.stringify(JSON.parse(found).hits.map(({ record }) => JSON.parse(record))));
  ask(url, { method: 'POST', headers: { ...headers, 'content-type': 'application/json' } }, (found) =>
    whenRead(found, unpack),
  ).end(json);
}

process.once('message', ({ bodies, relay }) => {
  const server = createServer((request, response) => {
    const answer = (body) => response.setHeader('Content-Type', 'application/json').end(body);
    whenRead(request, (json) =>
      relay ? search(relay, json, answer) : answer(bodies.get(JSON.parse(json).entityCode)),
    );
  });
  server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`));
});
