import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { type Request, Router } from 'express';
import { packageFile } from '../package-files.js';
import type { Contract } from './contract.js';
import { staticFile } from './static-files.js';

const BUILT = packageFile('dist/console');

/** An asset's name changes with its content. */
const FOR_GOOD = 'public, max-age=31536000, immutable';

/** Nothing from another host, and no script or style but the console's own. */
const policyWith = (nonce: string) =>
  `default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${nonce}'; img-src 'self'; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;

/** The web console, as `npm run build` leaves it. */
export function consoleFiles(contract: Contract): Router {
  // Its pages have one-word paths. A program that mistypes a route still gets the API's 404.
  const isPage = ({ path, headers }: Request) =>
    path === '/' || ((headers.accept ?? '').includes('text/html') && contract.methodsOf(path).length === 0);

  const names = existsSync(BUILT) ? readdirSync(`${BUILT}/assets`) : [];
  const assets = new Map(names.map((name) => [name, staticFile(`${BUILT}/assets/${name}`, FOR_GOOD)]));

  return Router()
    .get('/assets/:name', async (request, response, next) => {
      const serve = assets.get(request.params.name);
      if (serve) await serve(request, response, next);
      else next();
    })
    .get(/^\/[a-z-]*$/, async (request, response, next) => {
      if (!isPage(request)) {
        next();
        return;
      }
      const nonce = randomBytes(16).toString('base64');
      const page = (await readFile(`${BUILT}/index.html`, 'utf8')).replaceAll('NONCE', nonce);
      response
        .set({ 'Content-Security-Policy': policyWith(nonce), 'Cache-Control': 'no-store' })
        .type('html')
        .send(page);
    });
}
