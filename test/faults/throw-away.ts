import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withInstance } from '../bench/rig/instance.js';

export const ADMIN_PASSWORD = 'the password of a throw-away registry';

/**
 * Runs `work` against a real Cadre with the sample and a heap of 512 MB. `errors` returns the errors in its log.
 * A 503 is not among them: it is the right response to overload, and whoever sent the request judges it.
 */
export async function withThrowAway(settings, work) {
  const folder = mkdtempSync(join(tmpdir(), 'cadre-faults-'));
  const errors = () =>
    readFileSync(join(folder, 'cadre.log'), 'utf8')
      .split('\n')
      .filter((line) =>
        /"level":([56]0|"error"|"fatal")|"status":5(?!03)|FATAL ERROR|^\w*Error\b/.test(line),
      );
  const defaults = {
    CADRE_SEED: 'sample',
    CADRE_ADMIN_PASSWORD: ADMIN_PASSWORD,
    NODE_OPTIONS: '--max-old-space-size=512',
  };
  try {
    return await withInstance(folder, { ...defaults, ...settings }, (instance) =>
      work({ ...instance, folder, errors }),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
