import addFormats from 'ajv-formats';
import { expect } from 'chai';
import { OpenAPIBackend, OpenAPIValidator } from 'openapi-backend';

/** Gives a maker of clients for a `MosipApi`. They check every answer against its contract, as that is served. */
export async function mosipClients(api, base) {
  const { definition, router } = await new OpenAPIBackend({
    definition: api.published(),
    quick: true,
    validate: false,
  }).init();
  const operations = router.getOperations();
  router.getOperations = () => operations;
  const validator = new OpenAPIValidator({
    definition,
    router,
    lazyCompileValidators: true,
    customizeAjv: (ajv) => addFormats(ajv, ['date-time']),
  });

  return (url, always = {}) => {
    async function send(method, route, init = {}) {
      const path = /^(\/\w+)?\/v1\//.test(route) ? route : base + route;
      const answer = await fetch(url + path, { method, ...init, headers: { ...always, ...init.headers } });
      const { status, headers } = answer;
      const text = await answer.text();
      const body = JSON.parse(text);
      const operation = router.matchOperation({ method, path, headers: {} });
      const { errors = null } = operation ? validator.validateResponse(body, operation, status) : {};
      expect(errors, `${method} ${path} answered outside the contract: ${JSON.stringify(errors)}`).to.equal(
        null,
      );
      // Master data and partners give the code of MOSIP's current release first, where Cadre's own differs.
      const [first, second] = body.errors ?? [];
      const hasNewerCode =
        /^(KER|PMS)/.test(first?.errorCode) && second && second.errorCode !== first.errorCode;
      const { errorCode, errorMessage, message = errorMessage } = (hasNewerCode ? second : first) ?? {};
      return { status, headers, text, body, errorCode, message, about: `${method} ${path}` };
    }
    const json =
      (method) =>
      (route, request, headers = {}) =>
        send(method, route, {
          body:
            request &&
            JSON.stringify({ id: 'test', version: '1.0', requesttime: new Date().toISOString(), request }),
          headers: { 'content-type': 'application/json', ...headers },
        });
    const [get, post, put, patch, remove] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map(json);
    return { send, get, post, put, patch, delete: remove };
  };
}

/** The `response` of an answer that has no errors. */
export async function answered(request) {
  const { status, body, about } = await request;
  expect([status, body.errors], `${about}: ${JSON.stringify(body.errors)}`).to.eql([200, null]);
  return body.response;
}

/** @param code a whole error code, or its end */
export async function declined(request, code, message = /./) {
  const answer = await request;
  expect([answer.status, answer.body.response], answer.about).to.eql([200, null]);
  expect(answer.errorCode, `${answer.about}: ${answer.message}`).to.match(new RegExp(`(^|-)${code}$`));
  expect(answer.message).to.match(message);
  return answer;
}
