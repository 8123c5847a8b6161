// Runs Schemathesis on every operation: `npm run faults:fuzz -- [contract...] --seed 1 --seed 2 --examples 100`.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CONTRACTS, operationsOf, strictContract } from './fuzz/contracts.js';
import { installSchemathesis, passesSchemathesis } from './fuzz/schemathesis.js';
import { withThrowAway } from './throw-away.js';

/** The fuzzer keeps one session, guesses many passwords, and registers many partners. */
const SETTINGS = {
  CADRE_TOKEN_SECONDS: '43200',
  CADRE_LOGIN_FAILURES_PER_MINUTE: '100000',
  CADRE_REGISTRATIONS_PER_HOUR: '100000',
  CADRE_MISP_ID_LENGTH: '6',
};

/** These need a certificate or a signature, which the fuzzer does not make. */
const NEEDS_KEYS = /^postIdauthentication|Certificate(Ca)?Upload$/;
/**
 * The share of MOSIP operations that must succeed at least once. Some need a rare state, such as an unused day of the
 * week.
 */
const MIN_MOSIP_COVERAGE = 0.8;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', multiple: true, default: ['1'] },
    examples: { type: 'string', default: '50' },
  },
});

const contracts = new Map(
  (positionals.length > 0 ? positionals : CONTRACTS).map((file) => [file, strictContract(file)]),
);
const operations = [...contracts.values()].flatMap(operationsOf);
const venv = await installSchemathesis();

await withThrowAway(SETTINGS, async (cadre) => {
  const failedRuns = await runAll(cadre);
  const outcomes = readFileSync(join(cadre.folder, 'outcomes.txt'), 'utf8').trim().split('\n');
  const successes = outcomes.map((line) => line.split(' ')).filter(([, outcome]) => outcome === 'succeeded');
  const findings = [...failedRuns, ...untested(new Set(successes.map(([id]) => id))), ...cadre.errors()];
  console.log(
    `${outcomes.length} requests to ${operations.length} operations; ${successes.length} succeeded.`,
  );
  console.log(findings.join('\n') || 'No findings.');
  process.exitCode = findings.length > 0 ? 1 : 0;
});

async function runAll(cadre) {
  const contractFile = join(cadre.folder, 'contract.json');
  const failures = [];
  for (const [name, contract] of contracts) {
    writeFileSync(contractFile, JSON.stringify(contract));
    for (const seed of options.seed) {
      if (!(await passesSchemathesis(venv, cadre, { contractFile, seed, examples: options.examples })))
        failures.push(`Schemathesis failed on ${name} with the seed ${seed}.`);
    }
  }
  return failures;
}

/** An operation that refused every request has not been tested. */
function untested(succeeded) {
  const reachable = operations.filter(
    ({ operationId, responses }) => (responses[200] ?? responses[201]) && !NEEDS_KEYS.test(operationId),
  );
  const missed = reachable.filter(({ operationId }) => !succeeded.has(operationId));
  console.log(`${missed.length} never succeeded: ${missed.map(({ operationId }) => operationId).join(' ')}`);
  const [mosip, missedMosip] = [reachable, missed].map((list) => list.filter((each) => each['x-mosip']));
  const isEnough = missedMosip.length <= (1 - MIN_MOSIP_COVERAGE) * mosip.length;
  return missed
    .filter((operation) => !(isEnough && operation['x-mosip']))
    .map(({ operationId }) => `${operationId} never succeeded.`);
}
