import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { OpenAPIBackend } from 'openapi-backend';
import { PAGES, routeTable } from '../scripts/route-table.js';

for (const page of PAGES) {
  const { api, file } = page;

  describe(`the contract behind ${file}`, () => {
    it('is valid OpenAPI, and the page has all its operations', async () => {
      const backend = await new OpenAPIBackend({
        definition: api.published(),
        strict: true,
        validate: false,
      }).init();
      expect(new Set(backend.getOperations().map(({ operationId }) => operationId)).size).to.equal(
        api.routes.length,
      );
      expect(readFileSync(file, 'utf8'), 'run npm run generate:routes').to.include(routeTable(page));
    });

    it('leads each route to its own operation, however its neighbours overlap it', () => {
      for (const { at } of api.routes) {
        const [method, path] = at.split(' ');
        expect(api.contract.match(method, path.replace(/\{\w+\}/g, 'x'))?.path, at).to.equal(path);
      }
    });
  });
}
