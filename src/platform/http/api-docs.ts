import { createRequire } from 'node:module';
import { Router } from 'express';
import { parse } from 'yaml';
import { mainContractYaml } from './contract.js';
import type { Api } from './dispatch.js';
import { staticContent, staticFile } from './static-files.js';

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
<script src="swagger-ui-standalone-preset.js"></script>
<script src="start.js"></script>
</html>
`;

function startScript({ title, services }: Api): string {
  const urls = [
    { name: title, url: '../openapi.yaml' },
    ...services.map((service) => ({ name: service.title, url: `../v3/api-docs/${service.name}` })),
  ];
  // Without `validatorUrl: null` the page would send the contract's address to an online validator.
  const options = { urls, dom_id: '#api', deepLinking: true, validatorUrl: null, layout: 'StandaloneLayout' };
  return `SwaggerUIBundle({ ...${JSON.stringify(options)}, presets: [SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset] });\n`;
}

const ASSETS = [
  'swagger-ui.css',
  'swagger-ui-bundle.js',
  'swagger-ui-standalone-preset.js',
  'favicon-32x32.png',
];

/** The contracts, and Swagger UI over them, with nothing fetched from any other host. */
export function apiDocs(api: Api): Router {
  const router = Router();
  router.get(['/swagger-ui', '/swagger-ui.html'], (_, response) => {
    response.redirect(PAGE_PATH);
  });
  router.get(
    PAGE_PATH,
    staticContent('html', () => PAGE),
  );
  router.get(
    '/swagger-ui/start.js',
    staticContent('js', () => startScript(api)),
  );
  for (const asset of ASSETS) {
    const file = createRequire(import.meta.url).resolve(`swagger-ui-dist/${asset}`);
    router.get(`/swagger-ui/${asset}`, staticFile(file));
  }
  router.get('/openapi.yaml', staticContent('application/yaml; charset=utf-8', mainContractYaml));
  router.get(
    '/v3/api-docs',
    staticContent('json', () => JSON.stringify(parse(mainContractYaml()))),
  );
  for (const service of api.services)
    router.get(
      `/v3/api-docs/${service.name}`,
      staticContent('json', () => JSON.stringify(service.published())),
    );
  return router;
}
