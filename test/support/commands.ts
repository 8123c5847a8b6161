import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { SECRET_KEY } from './cadre.js';
import { eventually } from './checks.js';
import { apiClient } from './client.js';
import { QUICK_JAVA } from './engines.js';

/** Child processes see none of this one's settings. */
const { PATH, HOME, JAVA_HOME, XDG_CACHE_HOME, CADRE_CACHE_DIR } = process.env;
const BARE = { PATH, HOME, JAVA_HOME, XDG_CACHE_HOME, CADRE_CACHE_DIR };

/** The built `cadre` command. `output` gathers both of its streams as they come. */
export function runCadre(
  words,
  { cwd, env = {}, input = '', program = [process.execPath, resolve('dist/cli/main.js')] },
) {
  const child = spawn(program[0], [...program.slice(1), ...words], {
    cwd,
    env: { ...BARE, CADRE_JAVA_OPTIONS: QUICK_JAVA.join(' '), ...env },
  });
  const run = { child, output: '', stdout: '', exited: once(child, 'close').then(([status]) => status) };
  child.stdin.end(input);
  child.stdout.setEncoding('utf8').on('data', (chunk) => (run.stdout += chunk));
  for (const stream of [child.stdout, child.stderr.setEncoding('utf8')])
    stream.on('data', (chunk) => (run.output += chunk));
  return run;
}

/** `cadre serve`, on a free port. `ready` gives a client of it. */
export function serveCadre(cwd, env = {}, flags = [], program = undefined) {
  const run = runCadre(['serve', ...flags], {
    cwd,
    program,
    env: { PORT: '0', ...env },
  });
  run.ready = async () => {
    await eventually(
      () => expect(run.output.includes('Ctrl-C') || run.child.exitCode !== null).to.equal(true),
      280_000,
    );
    expect(run.output).to.include('Cadre is ready');
    return apiClient(/API +(http:\S+?)\/v1/.exec(run.output)[1]);
  };
  return run;
}

/** Has a command use engines that are running. */
export const settingsFor = (neo4j, meilisearch) => ({
  NEO4J_URI: neo4j.uri,
  NEO4J_PASSWORD: neo4j.password,
  MEILI_URL: meilisearch?.url ?? 'off',
  MEILI_MASTER_KEY: meilisearch?.key,
  CADRE_SECRET_KEY: SECRET_KEY,
});

export async function shell(script, cwd) {
  return (await promisify(execFile)('sh', ['-ec', script], { cwd, env: BARE })).stdout;
}
