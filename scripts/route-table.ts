import { readFileSync, writeFileSync } from 'node:fs';
import { authenticationApi, esignetApi, IDENTITY_GRANTS, peopleApi } from '../src/mosip/identity/index.js';
import { masterDataApi } from '../src/mosip/masterdata/index.js';
import { PARTNERS_GRANTS, partnersApi } from '../src/mosip/partners/index.js';

// Writes the tables of the docs' pages of routes. A test fails when they are out of date.

const START = '<!-- prettier-ignore-start -->';

const holders = (grants) => (permission) =>
  permission === 'public'
    ? 'anyone'
    : Object.keys(grants)
        .filter((role) => grants[role].includes(permission))
        .map((role) => role.toLowerCase().replace('_', ' '))
        .join(', ');

export const PAGES = [
  {
    file: 'docs/integrators/mosip/masterdata-routes.md',
    apis: [masterDataApi],
    base: '/v1/masterdata',
    who: (permission) =>
      ({ read: 'anyone', inspect: 'zonal', operate: 'zonal', write: 'global' })[permission.split(':')[1]],
  },
  {
    file: 'docs/integrators/mosip/partners-routes.md',
    apis: [partnersApi],
    base: '/v1/partnermanager',
    who: holders(PARTNERS_GRANTS),
  },
  {
    file: 'docs/integrators/mosip/identity-routes.md',
    apis: [peopleApi, authenticationApi, esignetApi],
    base: '',
    who: holders(IDENTITY_GRANTS),
  },
];

export function routeTable({ apis, base, who }) {
  const routes = apis.flatMap((api) => api.routes);
  const lines = routes.flatMap(({ endpoint, tag, summary, permission }, index) => [
    ...(tag === routes[index - 1]?.tag
      ? []
      : ['', `## ${tag}`, '', '| Operation | Route | Who |', '| --- | --- | --- |']),
    `| ${summary} | \`${endpoint.replace(base, '')}\` | ${who(permission)} |`,
  ]);
  return [START, ...lines, '', '<!-- prettier-ignore-end -->', ''].join('\n');
}

if (process.argv[1] === import.meta.filename) {
  for (const page of PAGES) {
    const [opening] = readFileSync(page.file, 'utf8').split(START);
    writeFileSync(page.file, opening + routeTable(page));
  }
}
