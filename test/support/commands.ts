import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { promisify } from 'node:util';

/** Child processes see none of this one's settings. */
const { PATH, HOME, JAVA_HOME, XDG_CACHE_HOME, CADRE_CACHE_DIR } = process.env;
const BARE = { PATH, HOME, JAVA_HOME, XDG_CACHE_HOME, CADRE_CACHE_DIR };

/** The built `cadre` command. `output` gathers both of its streams as they come. */
export function runCadre(words, { cwd, env = {}, input = '' }) {
  const child = spawn(process.execPath, [resolve('dist/cli/main.js'), ...words], {
    cwd,
    env: { ...BARE, ...env },
  });
  const run = { child, output: '', stdout: '', exited: once(child, 'close').then(([status]) => status) };
  child.stdin.end(input);
  child.stdout.setEncoding('utf8').on('data', (chunk) => (run.stdout += chunk));
  for (const stream of [child.stdout, child.stderr.setEncoding('utf8')])
    stream.on('data', (chunk) => (run.output += chunk));
  return run;
}

export async function shell(script, cwd) {
  return (await promisify(execFile)('sh', ['-ec', script], { cwd, env: BARE })).stdout;
}
