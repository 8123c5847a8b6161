import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { OpenAPIBackend } from 'openapi-backend';
import { PAGES, routeTable } from '../../scripts/route-table.js';

for (const page of PAGES) {
  const { apis, file } = page;

  describe(`the contracts behind ${file}`, () => {
    it('are valid OpenAPI, and the page has all their operations', async () => {
      for (const api of apis) {
        const backend = await new OpenAPIBackend({
          definition: api.published(),
          strict: true,
          validate: false,
        }).init();
        expect(new Set(backend.getOperations().map(({ operationId }) => operationId)).size).to.equal(
          api.routes.length,
        );
      }
      expect(readFileSync(file, 'utf8'), 'run npm run generate:routes').to.include(routeTable(page));
    });

    it('lead each route to its own operation, however its neighbours overlap it', () => {
      for (const { routes, contract } of apis)
        for (const { endpoint } of routes) {
          const [method, path] = endpoint.split(' ');
          expect(contract.match(method, path.replace(/\{\w+\}/g, 'x'))?.path, endpoint).to.equal(path);
        }
    });
  });
}
