import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { pythonWith } from '../../support/python.js';
import { ADMIN_PASSWORD } from '../throw-away.js';

const VERSION = '4.32.5';

const CHECKS = [
  'not_a_server_error',
  'status_code_conformance',
  'content_type_conformance',
  'response_headers_conformance',
  'response_schema_conformance',
];

export const installSchemathesis = () => pythonWith('schemathesis', VERSION);

/**
 * Runs Schemathesis once. The hooks append each request's operation and outcome to `outcomes.txt` in Cadre's folder.
 */
export async function passesSchemathesis(venv, { url, folder }, { contractFile, seed, examples }) {
  // The script is run through python, because its shebang names the folder's path from before the cache renamed it.
  const command = [join(venv, 'bin/st'), 'run', contractFile, '--url', url, '--checks', CHECKS.join()];
  const generation = ['--seed', seed, '--max-examples', examples, '--generation-database=none'];
  const flags = ['--continue-on-failure', '--suppress-health-check=all'];
  const env = {
    PYTHONPATH: import.meta.dirname,
    PYTHONDONTWRITEBYTECODE: '1',
    SCHEMATHESIS_HOOKS: 'hooks',
    FUZZ_URL: url,
    FUZZ_PASSWORD: ADMIN_PASSWORD,
    FUZZ_SEED: seed,
    FUZZ_CONTRACT: contractFile,
    FUZZ_SAMPLE: resolve('seed'),
  };
  const options = { cwd: folder, env, stdio: 'inherit' };
  const run = spawn(join(venv, 'bin/python'), [...command, ...generation, ...flags], options);
  const [status] = await once(run, 'exit');
  return status === 0;
}
