import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { boltClient } from '../../support/bolt.js';
import { clientOf } from './client.js';

/** Runs `work` against `npm start` on a folder of its own. */
export async function withInstance(folder, settings, work) {
  const logFile = join(folder, 'cadre.log');
  const env = {
    ...process.env,
    // An empty setting is an unset one, and keeps `.env` from naming real engines.
    NEO4J_URI: '',
    MEILI_URL: '',
    CADRE_AUTH: 'local',
    CADRE_PUBLIC_READS: 'true',
    CADRE_SEED: 'none',
    CADRE_ADMIN_PASSWORD: 'the password of a benchmark',
    // So that one token lasts for a whole run.
    CADRE_TOKEN_SECONDS: '86400',
    HOST: '127.0.0.1',
    PORT: '0',
    CADRE_DATA_DIR: join(folder, 'data'),
    ...settings,
  };
  const npm = spawn('npm', ['start'], { env, stdio: ['ignore', 'pipe', openSync(logFile, 'a')] });
  const exited = once(npm, 'exit');
  await new Promise((resolve, reject) => {
    npm.stdout.on('data', (chunk) => String(chunk).includes('Cadre is ready.') && resolve());
    exited.then(() =>
      reject(new Error(`Cadre did not start: ${readFileSync(logFile, 'utf8').slice(-2000)}`)),
    );
  });
  const engines = JSON.parse(readFileSync(join(folder, 'data', 'engines.json'), 'utf8'));
  const bolt = boltClient(engines.neo4j);
  const residentMb = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(engines.api.pid)])) / 1024;
  try {
    return await work({
      ...clientOf(engines.api.url, env.CADRE_ADMIN_PASSWORD),
      cypher: bolt.cypher,
      driver: bolt.driver,
      engines,
      residentMb,
    });
  } finally {
    await bolt.driver.close();
    try {
      process.kill(engines.api.pid);
    } catch {
      // It has died already, and `work` has failed for that.
    }
    await exited;
  }
}
