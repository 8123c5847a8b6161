import { join } from 'node:path';
import { FIRST_ADMINISTRATOR, gatewayWarnings } from '../access/index.js';
import type { Engines } from '../engines/index.js';
import type { Server } from '../server.js';
import type { Settings } from '../settings.js';

/** The start-up banner, with the addresses of everything and how to sign in. */
export function welcome(server: Server, { neo4j, meilisearch, local }: Engines, settings: Settings): string {
  const { url, adminPassword } = server;
  const database = local.neo4j
    ? [
        `  Neo4j Browser  ${neo4j.browserUrl ?? local.neo4j.httpUrl}`,
        `                 user ${neo4j.username}; its password is in ${join(settings.dataDir, 'engines.json')}`,
      ]
    : [`  Neo4j          ${neo4j.uri}`];
  return [
    '',
    'Cadre is ready.',
    `  Console        ${url}/`,
    `  API            ${url}/v1/entity`,
    `  API explorer   ${url}/swagger-ui/index.html`,
    `  GraphiQL       ${url}/graphql`,
    ...(server.esignetUrl
      ? [`  For eSignet    ${server.esignetUrl}  (no credentials: let nothing else reach it)`]
      : []),
    ...database,
    `  Search         ${meilisearch ? `Meilisearch at ${meilisearch.url}` : "Neo4j's full-text index"}`,
    `  Sign in as     ${FIRST_ADMINISTRATOR}`,
    `  Password       ${adminPassword ? `${adminPassword}  (shown only this once)` : passwordAdvice()}`,
    ...gatewayWarnings(settings).flatMap((warning) => ['', `Warning: ${warning}`]),
    '',
    'Try:',
    `  ${firstRequest(server, settings)}`,
    '',
    'Ctrl-C stops everything.',
  ].join('\n');
}

function passwordAdvice(): string {
  const command = process.env.npm_lifecycle_event === 'start' ? 'npm run cadre --' : 'cadre';
  return `as first shown or set in CADRE_ADMIN_PASSWORD; if it is lost, run: ${command} user recover`;
}

function firstRequest({ url, adminPassword }: Server, { auth }: Settings): string {
  if (adminPassword) {
    const body = JSON.stringify({ username: FIRST_ADMINISTRATOR, password: adminPassword });
    return `curl ${url}/v1/auth/login -H 'Content-Type: application/json' -d '${body}'`;
  }
  return auth.publicReads
    ? `curl '${url}/v1/entity/search/name/fuzzy?name=comunity+health&limit=3'`
    : `curl ${url}/health/ready`;
}
