import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cached } from '../../src/engines/download-cache.js';

const run = promisify(execFile);

/** Gives the folder of a virtual environment that holds one package, beside the engines' downloads. */
export function pythonWith(name, version) {
  const options = { cacheDir: process.env.CADRE_CACHE_DIR || undefined, report: console.log };
  return cached(`${name}-${version}`, options, async (folder) => {
    await run('python3', ['-m', 'venv', folder]);
    await run(join(folder, 'bin/python'), [
      '-m',
      'pip',
      'install',
      '--quiet',
      '--no-compile',
      `${name}==${version}`,
    ]);
  });
}
