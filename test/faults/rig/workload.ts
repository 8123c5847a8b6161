import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { nodesOf } from '../../support/framework.js';
import { ABSENT, Batch } from './batch.js';

const SMALL_BATCH_SIZE = 5;
/** Higher than any number in the codes of the sample and of the kept backups. */
const FIRST_ID = 1000;

/** Writers and readers that keep running through outages, and record which writes were acknowledged. */
export class Workload {
  batches = [];
  usernames = [];
  tally = { acknowledged: 0, replayed: 0, unanswered: 0, reads: 0 };
  largeWritesInFlight = 0;
  /** Set it to a `ModuleWrites` to have those written too. */
  modules;
  #running = false;
  #workers;

  /** @param instances returns a current client for each instance */
  constructor(instances, random, { writers, readers, large = 0 }) {
    Object.assign(this, { instances, random, writers, readers, large });
  }

  start() {
    this.#running = true;
    const repeat = async (count, work) => {
      const worker = async () => {
        while (this.#running) await work();
      };
      await Promise.all(Array.from({ length: count }, worker));
    };
    this.#workers = Promise.allSettled([
      repeat(this.writers, () => this.#writeBatch(SMALL_BATCH_SIZE)),
      repeat(this.large ? 1 : 0, () => this.#writeBatch(this.large).then(() => sleep(1000))),
      repeat(1, () => this.#createUser().then(() => sleep(1000))),
      repeat(this.modules ? 1 : 0, () =>
        this.modules.writeEach((send) => this.#write(send, { retries: true })),
      ),
      repeat(this.readers, () => this.#read().then(() => sleep(50))),
    ]);
  }

  /** Waits for the workers to end, and throws the first error that any of them met. */
  async stop() {
    this.#running = false;
    for (const { reason } of await this.#workers) if (reason) throw reason;
  }

  async #writeBatch(size) {
    const batch = new Batch(FIRST_ID + this.batches.length, size);
    this.batches.push(batch);
    const steps = batch.steps();
    // Some small batches stop after each step, so that every state is left to check. Large batches run to their
    // deletion, so that the graph stays small.
    for (const [state, send] of size > SMALL_BATCH_SIZE
      ? steps
      : steps.slice(0, 1 + Math.floor(this.random() * 8))) {
      if (!this.#running) return;
      batch.possible.push(state);
      const isLarge = Number(size > SMALL_BATCH_SIZE);
      this.largeWritesInFlight += isLarge;
      const response = await this.#write(send, { retries: this.random() < 0.5 });
      this.largeWritesInFlight -= isLarge;
      if (!response) return;
      batch.possible = [state];
      batch.revisions.push(response.revision);
    }
  }

  async #createUser() {
    const account = { username: `u${randomUUID()}`, password: 'a long enough password', roles: ['READER'] };
    await this.#write((api, headers) => api.json('POST', '/v1/users', account, headers), { retries: true });
    this.usernames.push(account.username);
  }

  /**
   * A retried write must succeed. Most would be refused if applied twice, so success shows that it was applied once.
   */
  async #write(send, { retries }) {
    const headers = retries ? { 'Idempotency-Key': randomUUID() } : {};
    for (;;) {
      const response = await this.#request((api) => send(api, headers));
      if (response) {
        expect(response.status, response.errmsg).to.be.oneOf([200, 201]);
        this.tally.acknowledged += 1;
        if (response.headers.has('idempotent-replayed')) this.tally.replayed += 1;
      }
      if (response || !retries) return response;
    }
  }

  /**
   * Checks that a recent batch's tree is complete and no older than its last acknowledged step, and that a search for
   * it is equally fresh.
   */
  async #read() {
    const batch = this.batches.at(-1 - Math.floor(this.random() * 2 * this.writers));
    if (!batch?.revisions.length || batch.roles.length > SMALL_BATCH_SIZE) return;
    const states = batch.steps().map(([state]) => state);
    const fresh = states.slice(batch.revisions.length - 1);
    const tree = await this.#request((api) => api.hierarchy(batch.position));
    if (!tree) return;
    expect(tree.status, tree.errmsg).to.be.oneOf([200, 404]);
    const nodes = tree.status === 404 ? [] : nodesOf(tree.result);
    const names = nodes.map((node) => node.entityName);
    const children = nodes.slice(1).map((node) => node.entityCode);
    expect(batch.stateOf(names, children)).to.be.oneOf(fresh);

    const found = await this.#request((api) => api.search({ query: batch.position, limit: 1 }));
    if (!found) return;
    expect(found.status, found.errmsg).to.equal(200);
    const name = found.result.entity.find(({ code }) => code === batch.position)?.name ?? ABSENT;
    // The search may find nothing only if a purge of the batch has been sent.
    const allowed = fresh.filter((state) => state !== ABSENT || batch.possible.includes(ABSENT));
    expect(name).to.be.oneOf(allowed.map((state) => state.split(' ')[0]));
    this.tally.reads += 1;
  }

  /**
   * Returns undefined for the two failures that are acceptable in an outage: no response, or a 503 with Retry-After.
   */
  async #request(send) {
    const instances = this.instances();
    const response = await send(instances[Math.floor(this.random() * instances.length)]).catch((error) => {
      if (!(error instanceof TypeError && error.cause)) throw error;
    });
    if (response && response.status !== 503) return response;
    if (response) expect(response.headers.has('retry-after'), 'Retry-After').to.equal(true);
    this.tally.unanswered += 1;
    await sleep(500);
  }
}
