import { readFileSync } from 'node:fs';
import addFormats from 'ajv-formats';
import { expect } from 'chai';
import { OpenAPIBackend, OpenAPIValidator } from 'openapi-backend';
import { parse } from 'yaml';

export const contractDocument = () => parse(readFileSync('openapi.yaml', 'utf8'));

const { definition, router } = await new OpenAPIBackend({
  definition: contractDocument(),
  strict: true,
  validate: false,
}).init();
const validator = new OpenAPIValidator({
  definition,
  router,
  lazyCompileValidators: true,
  customizeAjv: (ajv) => addFormats(ajv, ['date-time']),
});

function checkAgainstContract(method, path, { status, headers, body }) {
  const operation = router.matchOperation({ method, path, headers: {} });
  const about = `${method} ${path} answered ${status} outside the contract`;
  // A route or method that the contract lacks must still answer with its Failure.
  if (status === 304) return void expect(operation.responses, about).to.have.property('304');
  const mediaType = headers.get('content-type').split(';')[0];
  const isJson = mediaType === 'application/json';
  if (!isJson) expect(operation.responses[status].content, about).to.have.property(mediaType);
  const { errors = null } = isJson
    ? validator.validateResponse(body, operation ?? 'getLiveness', status)
    : {};
  expect(errors, `${about}: ${JSON.stringify(errors)}`).to.equal(null);
  if (!operation) return;
  if (status < 413 || status === 429) expect(operation.responses, about).to.have.property(String(status));
  for (const name of Object.keys(operation.responses[status]?.headers ?? {})) {
    expect(headers.has(name), `${about}: no ${name}`).to.equal(true);
  }
}

export const bearer = (token) => (token ? { authorization: `Bearer ${token}` } : {});

const queryOf = (parameters) => `?${new URLSearchParams({ userId: 'tester', ...parameters })}`;

/** An HTTP client that checks every answer against openapi.yaml. `always` holds headers for each request. */
export function apiClient(url, always = {}) {
  async function send(method, path, init = {}) {
    const response = await fetch(url + path, { method, ...init, headers: { ...always, ...init.headers } });
    const type = response.headers.get('content-type') ?? '';
    const isFile = response.headers.has('content-disposition') && !type.includes('json');
    const body = await (isFile
      ? response.arrayBuffer().then(Buffer.from)
      : type.includes('json')
        ? response.json()
        : response.text());
    const { status, headers } = response;
    checkAgainstContract(method, path, { status, headers, body });
    const revision = headers.has('x-revision') ? Number(headers.get('x-revision')) : undefined;
    return {
      status,
      headers,
      body,
      revision,
      result: body.result,
      err: body.params?.err,
      errmsg: body.params?.errmsg,
    };
  }
  const json = (method, path, body, headers = {}) =>
    send(method, path, {
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json', ...headers },
    });
  const write =
    (method, route) =>
    (body, query = {}, headers = {}) =>
      json(method, `/v1/entity/${route}${queryOf(query)}`, body, headers);
  const upload =
    (route, part) =>
    (content, query = {}) => {
      const body = new FormData();
      body.set(part, new Blob([content]), 'sheet');
      return send('POST', `/v1/entity/${route}${queryOf(query)}`, { body });
    };
  /** `files` maps each file's name to its content. */
  const withFiles =
    (route) =>
    (files, query = {}, headers = {}) => {
      const body = new FormData();
      for (const [name, content] of Object.entries(files)) body.append('sheet', new Blob([content]), name);
      return send('POST', `/v1/entity/${route}?${new URLSearchParams(query)}`, { body, headers });
    };
  const get = (route, query = {}, headers = {}) =>
    send('GET', `/v1/entity/${route}?${new URLSearchParams(query)}`, { headers });
  const fromRoot =
    (route) =>
    (entityCode, entityLanguage = 'en', entityType) =>
      json('POST', `/v1/entity/${route}`, { entityCode, entityLanguage, entityType });
  return {
    url,
    as: (token) => apiClient(url, bearer(token)),
    login: (username, password, headers) => json('POST', '/v1/auth/login', { username, password }, headers),
    me: () => send('GET', '/v1/auth/me'),
    send,
    json,
    create: write('POST', 'create'),
    update: write('PUT', 'update'),
    delete: write('DELETE', 'delete'),
    map: write('POST', 'mapping'),
    upload: upload('upload', 'entitySheet'),
    uploadMappings: upload('mapping/upload', 'mappingSheet'),
    hierarchy: fromRoot('hierarchy'),
    children: fromRoot('mapping/search'),
    search: (body) => json('POST', '/v1/entity/search', body),
    fuzzy: (query) => get('search/name/fuzzy', query),
    import: withFiles('import'),
    rejected: withFiles('import/rejected'),
    export: (query) => get('export', query),
    template: (query) => get('template', query),
    get,
    rename: (code, newCode, more) =>
      json('POST', `/v1/entity/items/${code}/rename`, { code: newCode, ...more }),
    revert: (revision, query = {}) =>
      send('POST', `/v1/entity/changes/${revision}/revert?${new URLSearchParams(query)}`),
    graphql: (query, variables) => json('POST', '/graphql', { query, variables }),
    ready: () => send('GET', '/health/ready'),
  };
}
