import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { type Request, Router } from 'express';
import { packageFile } from '../package-files.js';
import type { Api } from './dispatch.js';
import { staticFile } from './static-files.js';

const BUILT = packageFile('dist/console');

/** An asset's name holds a hash of its content, so it can be cached for ever. */
const IMMUTABLE = 'public, max-age=31536000, immutable';

/** The content security policy: the page may load scripts, styles and data only from its own origin, and data from `others`. */
const policyWith = (nonce: string, others: readonly string[]) =>
  `default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${nonce}'; img-src 'self'; font-src 'self'; connect-src ${["'self'", ...others].join(' ')}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;

/** One of the console's HTML files. It is empty until the console has been built. */
export function readBuiltPage(name: string): string {
  return existsSync(`${BUILT}/${name}`) ? readFileSync(`${BUILT}/${name}`, 'utf8') : '';
}

/** Serves the web console that `npm run build` has built. */
export function consoleFiles({ contract, pageConnections }: Api): Router {
  // Only a browser gets the page, so a program that mistypes a route still gets the API's 404.
  const isPage = ({ path, headers }: Request) =>
    path === '/' || ((headers.accept ?? '').includes('text/html') && contract.methodsOf(path).length === 0);

  const names = existsSync(BUILT) ? readdirSync(`${BUILT}/assets`) : [];
  const assets = new Map(names.map((name) => [name, staticFile(`${BUILT}/assets/${name}`, IMMUTABLE)]));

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
        .set({ 'Content-Security-Policy': policyWith(nonce, pageConnections), 'Cache-Control': 'no-store' })
        .type('html')
        .send(page);
    });
}
