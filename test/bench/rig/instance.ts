import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { boltClient } from '../../support/bolt.js';
import { multipart, send, sendJson } from './http.js';

/** Runs `work` against `npm start` on a folder of its own. */
export async function withInstance(folder, settings, work) {
  const logFile = join(folder, 'cadre.log');
  const env = {
    ...process.env,
    // An empty setting is an unset one, and keeps `.env` from naming real engines.
    ...{ NEO4J_URI: '', MEILI_URL: '', CADRE_AUTH: 'local', CADRE_PUBLIC_READS: 'true', CADRE_SEED: 'none' },
    ...{ HOST: '127.0.0.1', PORT: '0', CADRE_DATA_DIR: join(folder, 'data'), ...settings },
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
      ...clientOf(engines.api),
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
      // It has died, which `work` has met.
    }
    await exited;
  }
}

function clientOf({ url, token }) {
  const base = `${url}/v1/entity`;
  const authorization = `Bearer ${token}`;
  return {
    url,
    tree: (entityCode, options) =>
      sendJson(`${base}/hierarchy`, { entityCode, entityLanguage: 'en' }, { discard: true, ...options }),
    search: (request, options) => sendJson(`${base}/search`, request, options),
    update: (items) => sendJson(`${base}/update`, items, { method: 'PUT', headers: { authorization } }),
    /** Gives the function that sends them, so that packing them is not timed. */
    async importOf(files) {
      const { type, body } = await multipart(files);
      const headers = { authorization, 'content-type': type };
      return () => send(`${base}/import`, { method: 'POST', headers, body, discard: true });
    },
    async indexed() {
      while (JSON.parse((await send(`${url}/health/ready`)).bytes).search.lag > 0) await sleep(250);
    },
  };
}
