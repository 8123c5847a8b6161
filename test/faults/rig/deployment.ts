import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect } from 'chai';
import { boltClient } from '../../support/bolt.js';
import { SECRET_KEY } from '../../support/cadre.js';
import { eventually } from '../../support/checks.js';
import { serveCadre, settingsFor } from '../../support/commands.js';
import { scratchFolder } from '../../support/engines.js';
import { adminToken } from './credentials.js';

const RECOVERY_LIMIT_MS = 240_000;
const PREFERRED_PORTS = [7687, 7474, 7700];

/** Two `cadre serve` processes: the host runs the local engines, and the guest uses them too. */
export class Deployment {
  cwd = scratchFolder();
  env = { CADRE_SECRET_KEY: SECRET_KEY, CADRE_ADMIN_PASSWORD: 'the first password' };
  /** Every process that has been started, including those that were killed. */
  runs = [];

  instances = () => [this.host, this.guest].map(({ api }) => api.as(this.token));

  get engines() {
    return JSON.parse(readFileSync(join(this.cwd, '.cadre', 'engines.json'), 'utf8'));
  }

  async start() {
    this.host = await withPortsTaken(() => this.#serve(this.cwd, this.env));
    await this.bolt?.driver.close();
    this.bolt = boltClient(this.engines.neo4j);
    await this.startGuest();
    this.token ??= await adminToken(this.host.api, this.env.CADRE_ADMIN_PASSWORD);
  }

  async startGuest() {
    const { neo4j, meilisearch } = this.engines;
    this.guest = await this.#serve(scratchFolder(), settingsFor(neo4j, meilisearch));
  }

  /**
   * Sends SIGKILL to the victim, and returns a function that waits until both instances serve again. That function
   * restarts only API processes: the host must restart a killed engine by itself.
   */
  kill(victim) {
    const { engines, host, guest } = this;
    const pids = { api: guest.child.pid, neo4j: engines.neo4j.pid, meilisearch: engines.meilisearch.pid };
    for (const pid of victim === 'everything' ? [host.child.pid, ...Object.values(pids)] : [pids[victim]])
      process.kill(pid, 'SIGKILL');
    return async () => {
      if (victim === 'everything') await host.exited.then(() => this.start());
      else if (victim === 'api') await this.startGuest();
      else
        await eventually(
          () => expect(this.engines[victim].pid).not.to.equal(pids[victim]),
          RECOVERY_LIMIT_MS,
        );
      for (const { api } of [this.host, this.guest])
        await eventually(async () => expect((await api.ready()).status).to.equal(200), RECOVERY_LIMIT_MS);
    };
  }

  async stop() {
    await this.bolt?.driver.close();
    for (const { child, exited } of this.runs.toReversed()) if (child.kill()) await exited;
  }

  async #serve(cwd, env) {
    const run = serveCadre(cwd, env);
    this.runs.push(run);
    return Object.assign(run, { api: await run.ready() });
  }
}

/**
 * Occupies the engines' default ports during `work`, so that they choose others. An engine on its default port could
 * lose it to another test's Cadre while it is down.
 */
async function withPortsTaken(work) {
  const holders = PREFERRED_PORTS.map((port) => createServer().listen(port, '127.0.0.1'));
  await Promise.allSettled(holders.map((holder) => once(holder, 'listening')));
  try {
    return await work();
  } finally {
    for (const holder of holders) holder.close();
  }
}
