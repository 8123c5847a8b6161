import { setTimeout as sleep } from 'node:timers/promises';
import { multipart, send, sendJson } from './http.js';

/** A client that signs in with a password on its first request, so that every request is authenticated in full. */
export function clientOf(url, password) {
  const base = `${url}/v1/entity`;
  let signingIn;
  const credentials = () =>
    (signingIn ??= sendJson(`${url}/v1/auth/login`, { username: 'admin', password }).then(({ headers }) => ({
      authorization: headers.authorization,
    })));

  const json = async (route, body, { headers, ...options } = {}) =>
    sendJson(`${base}/${route}`, body, { ...options, headers: { ...(await credentials()), ...headers } });

  /** Returns the function that sends the files, so that encoding them is not timed. */
  async function prepareFiles(path, part, files, discard = true) {
    const { type, body } = await multipart(part, files);
    const headers = { ...(await credentials()), 'content-type': type };
    return () => send(url + path, { method: 'POST', headers, body, discard });
  }

  return {
    url,
    credentials,
    prepareFiles,
    get: async (path, options) => send(url + path, { ...options, headers: await credentials() }),
    post: (route) => json(route, {}, { discard: true }),
    tree: (entityCode, options) =>
      json('hierarchy', { entityCode, entityLanguage: 'en' }, { discard: true, ...options }),
    search: (request, options) => json('search', request, options),
    match: (request) => json('match', request),
    update: (items) => json('update', items, { method: 'PUT' }),
    map: (items) => json('mapping', items, { discard: true }),
    getAnonymously: (route, options) => send(`${base}/${route}`, options),
    importOf: (files) => prepareFiles('/v1/entity/import', 'sheet', files),
    uploadOf: (csv) => prepareFiles('/v1/entity/upload', 'entitySheet', { 'entities.csv': csv }),
    async indexed() {
      while (JSON.parse((await send(`${url}/health/ready`)).bytes).search.lag > 0) await sleep(250);
    },
  };
}
