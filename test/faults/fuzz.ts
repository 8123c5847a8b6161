// Runs Schemathesis on every operation of the contract: `npm run faults:fuzz -- --seed 1 --seed 2 --examples 100`.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'yaml';
import { cached } from '../../src/platform/engines/download-cache.js';
import { ADMIN_PASSWORD, withThrowAway } from './throw-away.js';

const VERSION = '4.32.5';

const CHECKS = [
  'not_a_server_error',
  'status_code_conformance',
  'content_type_conformance',
  'response_headers_conformance',
  'response_schema_conformance',
];

/** What `default` stands for. Left in, it would let any status pass. */
const ANY_OPERATION_MAY_ANSWER = [408, 413, 415, 422];

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', multiple: true, default: ['1'] },
    examples: { type: 'string', default: '50' },
  },
});

const cacheDir = process.env.CADRE_CACHE_DIR || undefined;
const packages = await cached(
  `schemathesis-${VERSION}`,
  { cacheDir, report: console.log },
  async (folder) => {
    const install = ['-m', 'pip', 'install', '--quiet', '--target', folder, `schemathesis==${VERSION}`];
    execFileSync('python3', install, { stdio: 'inherit' });
  },
);

const contract = parse(readFileSync('openapi.yaml', 'utf8'));
const operations = Object.values(contract.paths).flatMap(Object.values);
for (const { responses } of operations) {
  for (const status of ANY_OPERATION_MAY_ANSWER) responses[status] ??= responses.default;
  delete responses.default;
}

async function passes({ url, folder }, seed) {
  const words = ['run', 'contract.json', '--url', url, '--seed', seed, '--max-examples', options.examples];
  const flags = ['--continue-on-failure', '--generation-database=none', '--suppress-health-check=all'];
  const env = {
    PATH: process.env.PATH,
    PYTHONPATH: [packages, resolve('test/faults/fuzz')].join(':'),
    PYTHONDONTWRITEBYTECODE: '1',
    SCHEMATHESIS_HOOKS: 'hooks',
    ...{ FUZZ_URL: url, FUZZ_PASSWORD: ADMIN_PASSWORD, FUZZ_SEED: seed, FUZZ_SAMPLE: resolve('seed') },
  };
  const command = [join(packages, 'bin/st'), ...words, ...flags, '--checks', CHECKS.join()];
  const [status, signal] = await once(spawn('python3', command, { cwd: folder, env, stdio: 'inherit' }), 'exit');
  if (signal) console.log(`Schemathesis was ended by ${signal}.`);
  return status === 0;
}

/** An operation that only ever refused has not been tested. */
function neverSucceeded(answers) {
  return operations
    .filter(({ responses }) => responses[200] ?? responses[201])
    .map(({ operationId }) => operationId)
    .filter((id) => !answers.some((answer) => answer.startsWith(`${id} 2`)));
}

const settings = { CADRE_TOKEN_SECONDS: '43200', CADRE_LOGIN_FAILURES_PER_MINUTE: '100000' };
await withThrowAway(settings, async (cadre) => {
  writeFileSync(join(cadre.folder, 'contract.json'), JSON.stringify(contract));
  const findings = [];
  for (const seed of options.seed)
    if (!(await passes(cadre, seed))) findings.push(`Schemathesis failed with the seed ${seed}.`);
  const answers = readFileSync(join(cadre.folder, 'answers.txt'), 'utf8').trim().split('\n');
  findings.push(...neverSucceeded(answers).map((id) => `${id} never succeeded.`), ...cadre.errors());
  const successes = answers.filter((answer) => answer.includes(' 2')).length;
  console.log(
    `${answers.length} requests to ${operations.length} operations, of which ${successes} succeeded.`,
  );
  console.log(findings.join('\n') || 'No findings.');
  process.exitCode = findings.length > 0 ? 1 : 0;
});
