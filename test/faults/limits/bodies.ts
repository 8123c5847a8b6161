import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { times } from '../../support/times.js';
import { accepted, DRY, MB, orHeapExhausted, refused, trial, underAndOver } from './trial.js';

const LIMIT = 'JSON body: 10 MB';
const ITEM = { code: 'CH-P1', languageCode: 'en' };
const MAPPING = {
  parentEntityType: 'POSITION',
  parentEntityCode: 'CH-P1',
  childEntityType: 'ROLE',
  childEntityCode: 'CH-R1',
};

const batchOf = (item, mb = 9.99) =>
  Array(Math.floor((mb * MB) / (JSON.stringify(item).length + 1))).fill(item);

const nested = (depth) => `{"unknown":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;

const search = (api, body, headers) =>
  api.send('POST', '/v1/entity/search', {
    body,
    duplex: 'half',
    headers: { 'content-type': 'application/json', ...headers },
  });

async function pausing({ url }, seconds) {
  const headers = { 'content-type': 'application/json', 'content-length': 2 };
  const sending = request(`${url}/v1/entity/search`, { method: 'POST', headers });
  sending.write('{');
  const rest = setTimeout(() => sending.end('}'), seconds * 1000);
  const [response] = await once(sending, 'response');
  clearTimeout(rest);
  const body = await json(response);
  return { status: response.statusCode, body, errmsg: body.params.errmsg };
}

const atOnce = (count, send) => (api, input) => Promise.all(times(count, () => send(api, input)));
const update = (api, items) => api.update(items, DRY);
const emptyObjects = () => JSON.stringify({ unknown: batchOf({}) });

export const BODIES = [
  ...underAndOver(LIMIT, [9.99, orHeapExhausted(accepted())], [100, /limit of 10 MB/], update, (mb) =>
    batchOf(ITEM, mb),
  ),
  trial(LIMIT, '5', accepted(), update, () => batchOf(ITEM, 5)),
  trial(
    LIMIT,
    'mappings, dry',
    accepted(),
    (api, items) => api.map(items, DRY),
    () => batchOf(MAPPING),
  ),
  trial(
    LIMIT,
    'deletions, dry',
    accepted(),
    (api, items) => api.delete(items, DRY),
    () => batchOf({ entityCode: 'CH-P1', entityType: 'POSITION', language: 'ta' }),
  ),
  trial(
    LIMIT,
    '8 batches at once, dry',
    accepted(),
    atOnce(8, (api, items) => api.map(items, DRY)),
    () => batchOf(MAPPING),
  ),
  trial(LIMIT, '3.5 million empty objects', orHeapExhausted(accepted()), search, emptyObjects),
  trial(LIMIT, 'the same, 8 at once', orHeapExhausted(accepted()), atOnce(8, search), emptyObjects),
  trial(LIMIT, '10 million line ends after it', accepted(), search, () => `{}${'\n '.repeat(4.9 * MB)}`),
  trial(
    LIMIT,
    'a response of 5 GB, not dry',
    refused(/smaller parts/),
    (api, items) => api.update(items),
    () => [{ ...ITEM, description: 'x'.repeat(20_000) }, ...batchOf(ITEM, 9.9)],
  ),
  trial(LIMIT, '100 MB of no declared length', refused(/limit of 10 MB/), search, () =>
    new Blob([Buffer.alloc(100 * MB, ' ')]).stream(),
  ),
  trial(
    LIMIT,
    '1 GB, gzipped',
    refused(/limit of 10 MB/),
    (api, body) => search(api, body, { 'content-encoding': 'gzip' }),
    () => gzipSync(Buffer.alloc(1024 * MB, ' ')),
  ),
  ...underAndOver('JSON depth: 32', [32, accepted()], [4_000_000, /depth limit of 32/], search, nested),
  ...underAndOver('A pause in the body: 15 s', [13, accepted()], [600, /stopped arriving/], pausing),
];
