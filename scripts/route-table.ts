import { readFileSync, writeFileSync } from 'node:fs';
import { masterDataApi } from '../src/masterdata/index.js';

// Writes the tables of docs/masterdata-routes.md. A test fails when they are out of date.

const START = '<!-- prettier-ignore-start -->';

const WHO = { read: 'anyone', inspect: 'zonal', operate: 'zonal', write: 'global' };

export function routeTable({ routes }) {
  const lines = routes.flatMap(({ at, tag, summary, permission }, index) => [
    ...(tag === routes[index - 1]?.tag
      ? []
      : ['', `## ${tag}`, '', '| Operation | Route | Who |', '| --- | --- | --- |']),
    `| ${summary} | \`${at.replace('/v1/masterdata', '')}\` | ${WHO[permission.split(':')[1]]} |`,
  ]);
  return [START, ...lines, '', '<!-- prettier-ignore-end -->', ''].join('\n');
}

if (process.argv[1] === import.meta.filename) {
  const [opening] = readFileSync('docs/masterdata-routes.md', 'utf8').split(START);
  writeFileSync('docs/masterdata-routes.md', opening + routeTable(masterDataApi));
}
