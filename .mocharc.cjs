// `npx mocha` runs every test, and `npx mocha <file or folder>` only those named. What is named also decides how
// many pairs of Neo4j and Meilisearch are started: each worker needs a pair to itself.
const { existsSync } = require('node:fs');
const { relative, sep } = require('node:path');
const { keptEngines } = require('./test/support/kept-engines.cjs');

const named = process.argv
  .slice(2)
  .map((word) => relative(__dirname, word))
  .filter((path) => path.split(sep)[0] === 'test' && (existsSync(path) || path.includes('*')));

const isWholeSuite = named.length === 0 || named.includes('test');
const isUnitOnly = !isWholeSuite && named.every((path) => path.endsWith('.unit.test.ts'));
const isOneFile = named.length === 1 && named[0].endsWith('.ts') && !named[0].includes('*');

// The whole suite always starts its own engines, so that its result does not depend on earlier runs.
const kept = isWholeSuite || isUnitOnly ? undefined : keptEngines();
const jobs = kept || isOneFile ? 1 : 2;

// test/support/engines.ts reads both.
process.env.CADRE_TEST_ENGINES = JSON.stringify(kept ? [kept] : []);
process.env.CADRE_TEST_PAIRS_TO_START = kept || isUnitOnly ? '0' : String(jobs);

module.exports = {
  recursive: true,
  extension: ['.test.ts'],
  'node-option': ['import=tsx'],
  require: 'test/support/hooks.js',
  parallel: jobs > 1,
  jobs,
  timeout: 120_000,
  slow: 4000,
  'forbid-only': true,
  'forbid-pending': true,
  'fail-zero': true,
};
