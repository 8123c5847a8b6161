import { createRequire } from 'node:module';
import { Router } from 'express';
import { parse } from 'yaml';
import type { Contract } from './contract.js';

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
  router.get(PAGE_PATH, (_, response) => response.type('html').send(PAGE));
  router.get('/swagger-ui/start.js', (_, response) => response.type('js').send(START));
  for (const asset of ASSETS) {
    const file = createRequire(import.meta.url).resolve(`swagger-ui-dist/${asset}`);
    router.get(`/swagger-ui/${asset}`, (_, response) => {
      // The package may be installed below a folder such as ~/.nvm.
      response.sendFile(file, { dotfiles: 'allow' });
    });
  }
  let document: unknown;
  router.get('/openapi.yaml', (_, response) => response.type('application/yaml; charset=utf-8').send(yaml));
  router.get('/v3/api-docs', (_, response) => response.json((document ??= parse(yaml) as unknown)));
  return router;
}
