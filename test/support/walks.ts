import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { scratchFolder } from './engines.js';

/** The `sh` blocks under one heading of a page, as one script. */
export function scriptIn(page, heading) {
  const section = readFileSync(page, 'utf8').split(`\n## ${heading}\n`)[1].split('\n## ')[0];
  return [...section.matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block).join('\n');
}

/** Runs a script of the docs as it is written, but for the server's address. Any failing command fails it. */
export async function walk(cadre, script, env = {}) {
  const { stdout } = await promisify(execFile)(
    'bash',
    ['-euo', 'pipefail', '-c', script.replaceAll('http://127.0.0.1:8082', cadre.url)],
    {
      cwd: scratchFolder(),
      env: { ...process.env, TOKEN: cadre.localToken, NO_PROXY: '127.0.0.1', no_proxy: '127.0.0.1', ...env },
    },
  );
  return stdout;
}
