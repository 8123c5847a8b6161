import { createRequire } from 'node:module';
import { Router } from 'express';
import { parse } from 'yaml';
import type { Contract } from './contract.js';
import { constant, staticFile } from './static-files.js';

const PAGE_PATH = '/swagger-ui/index.html';

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Cadre API</title>
<link rel="icon" href="favicon-32x32.png">
<link rel="stylesheet" href="swagger-ui.css">
<div id="api"></div>
<script src="swagger-ui-bundle.js"></script>
<script src="start.js"></script>
</html>
`;

// Without \`validatorUrl: null\` the page would send the contract's address to an online validator.
const START = `SwaggerUIBundle({ url: '../openapi.yaml', dom_id: '#api', deepLinking: true, validatorUrl: null });\n`;

const ASSETS = ['swagger-ui.css', 'swagger-ui-bundle.js', 'favicon-32x32.png'];

/** The contract, and Swagger UI over it, with nothing fetched from any other host. */
export function apiDocs({ yaml }: Contract): Router {
  const router = Router();
  router.get(['/swagger-ui', '/swagger-ui.html'], (_, response) => {
    response.redirect(PAGE_PATH);
  });
  router.get(
    PAGE_PATH,
    constant('html', () => PAGE),
  );
  router.get(
    '/swagger-ui/start.js',
    constant('js', () => START),
  );
  for (const asset of ASSETS) {
    const file = createRequire(import.meta.url).resolve(`swagger-ui-dist/${asset}`);
    router.get(`/swagger-ui/${asset}`, staticFile(file));
  }
  router.get(
    '/openapi.yaml',
    constant('application/yaml; charset=utf-8', () => yaml),
  );
  router.get(
    '/v3/api-docs',
    constant('json', () => JSON.stringify(parse(yaml))),
  );
  return router;
}
