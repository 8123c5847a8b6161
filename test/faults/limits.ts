// Tries each stated limit on a real Cadre: `npm run faults:limits -- --heap 512 --only 'csv|trees'`.
import { parseArgs } from 'node:util';
import { apiClient } from '../support/client.js';
import { ACCESS } from './limits/access.js';
import { BODIES } from './limits/bodies.js';
import { CSV } from './limits/csv.js';
import { EDITING } from './limits/editing.js';
import { FIELDS } from './limits/fields.js';
import { GRAPHQL } from './limits/graphql.js';
import { LARGE_REGISTRY } from './limits/large-registry.js';
import { LONG_TEXTS } from './limits/long-texts.js';
import { PEOPLE } from './limits/people.js';
import { TREES } from './limits/trees.js';
import { runTrials } from './limits/trial.js';
import { WORKBOOKS } from './limits/workbooks.js';
import { ADMIN_PASSWORD, withThrowAway } from './throw-away.js';

const { values: options } = parseArgs({
  options: { heap: { type: 'string', default: '512' }, only: { type: 'string', default: '' } },
});

/** A trial may depend on the sample, and on what earlier trials in its own group have stored. */
const GROUPS = {
  FIELDS,
  ACCESS,
  BODIES,
  CSV,
  WORKBOOKS,
  GRAPHQL,
  EDITING,
  PEOPLE,
  TREES,
  LARGE_REGISTRY,
  LONG_TEXTS,
};

await withThrowAway({ NODE_OPTIONS: `--max-old-space-size=${options.heap}` }, async (cadre) => {
  const nobody = apiClient(cadre.url);
  const signIn = async () => nobody.as((await nobody.login('admin', ADMIN_PASSWORD)).result.token);
  const { url, token } = cadre.engines.api;
  const api = { ...nobody.as(token), url, token, nobody, signIn, indexed: cadre.indexed };
  const trials = Object.entries(GROUPS).flatMap(([name, group]) =>
    new RegExp(options.only, 'i').test(name) ? group : [],
  );
  const failures = await runTrials(trials, api, cadre.residentMb);
  const errors = cadre.errors();
  for (const line of errors) console.log(line.slice(0, 1000));
  console.log(`${trials.length} trials, ${failures} failed, ${errors.length} errors in the log.`);
  process.exitCode = failures + errors.length > 0 ? 1 : 0;
});
