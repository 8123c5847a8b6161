// The floor of throughput: it is sent each tree's bytes, and serves them with nothing but node:http.
import { createServer } from 'node:http';

process.once('message', (bodies) => {
  const server = createServer((request, response) => {
    let json = '';
    request.on('data', (chunk) => (json += chunk));
    request.on('end', () => {
      response.setHeader('Content-Type', 'application/json').end(bodies.get(JSON.parse(json).entityCode));
    });
  });
  server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`));
});
