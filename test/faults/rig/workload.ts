import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { nodesOf } from '../../support/framework.js';
import { ABSENT, Batch } from './batch.js';

const SMALL = 5;
/** Past the codes of the sample and of the kept backups. */
const FIRST_ID = 1000;

/** Writers and readers that go on whatever fails, and keep a ledger of what was acknowledged. */
export class Workload {
  batches = [];
  usernames = [];
  tally = { acknowledged: 0, replayed: 0, unanswered: 0, reads: 0 };
  largeWritesInFlight = 0;
  #running = false;
  #workers;

  /** @param instances gives a client for each instance, as it is now */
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
      repeat(this.writers, () => this.#writeBatch(SMALL)),
      repeat(this.large ? 1 : 0, () => this.#writeBatch(this.large).then(() => sleep(1000))),
      repeat(1, () => this.#createUser().then(() => sleep(1000))),
      repeat(this.readers, () => this.#read().then(() => sleep(50))),
    ]);
  }

  /** Throws the first fault that a worker met. */
  async stop() {
    this.#running = false;
    for (const { reason } of await this.#workers) if (reason) throw reason;
  }

  async #writeBatch(size) {
    const batch = new Batch(FIRST_ID + this.batches.length, size);
    this.batches.push(batch);
    const steps = batch.steps();
    // Some small batches are left standing after each step. Large ones go, so that the graph stays small.
    for (const [state, send] of size > SMALL ? steps : steps.slice(0, 1 + Math.floor(this.random() * 8))) {
      if (!this.#running) return;
      batch.possible.push(state);
      const isLarge = Number(size > SMALL);
      this.largeWritesInFlight += isLarge;
      const answer = await this.#write(send, { retries: this.random() < 0.5 });
      this.largeWritesInFlight -= isLarge;
      if (!answer) return;
      batch.possible = [state];
      batch.revisions.push(answer.revision);
    }
  }

  async #createUser() {
    const account = { username: `u${randomUUID()}`, password: 'a long enough password', roles: ['READER'] };
    await this.#write((api, headers) => api.json('POST', '/v1/users', account, headers), { retries: true });
    this.usernames.push(account.username);
  }

  /** A write that is tried again must succeed. Applied a second time, most would be refused. */
  async #write(send, { retries }) {
    const headers = retries ? { 'Idempotency-Key': randomUUID() } : {};
    for (;;) {
      const answer = await this.#ask((api) => send(api, headers));
      if (answer) {
        expect(answer.status, answer.errmsg).to.be.oneOf([200, 201]);
        this.tally.acknowledged += 1;
        if (answer.headers.has('idempotent-replayed')) this.tally.replayed += 1;
      }
      if (answer || !retries) return answer;
    }
  }

  /** A recent batch's tree is whole, and no older than its last acknowledged step. So is a search for it. */
  async #read() {
    const batch = this.batches.at(-1 - Math.floor(this.random() * 2 * this.writers));
    if (!batch?.revisions.length || batch.roles.length > SMALL) return;
    const states = batch.steps().map(([state]) => state);
    const fresh = states.slice(batch.revisions.length - 1);
    const tree = await this.#ask((api) => api.hierarchy(batch.position));
    if (!tree) return;
    expect(tree.status, tree.errmsg).to.be.oneOf([200, 404]);
    const nodes = tree.status === 404 ? [] : nodesOf(tree.result);
    const [names, children] = [
      nodes.map((node) => node.entityName),
      nodes.slice(1).map((node) => node.entityCode),
    ];
    expect(batch.stateOf(names, children)).to.be.oneOf(fresh);

    const found = await this.#ask((api) => api.search({ query: batch.position, limit: 1 }));
    if (!found) return;
    expect(found.status, found.errmsg).to.equal(200);
    const name = found.result.entity.find(({ code }) => code === batch.position)?.name ?? ABSENT;
    // Only a purge that has been sent excuses a miss.
    const allowed = fresh.filter((state) => state !== ABSENT || batch.possible.includes(ABSENT));
    expect(name).to.be.oneOf(allowed.map((state) => state.split(' ')[0]));
    this.tally.reads += 1;
  }

  /** Undefined after the two failures that an outage excuses: no answer, and a 503 that says when to try again. */
  async #ask(send) {
    const instances = this.instances();
    const answer = await send(instances[Math.floor(this.random() * instances.length)]).catch((error) => {
      if (!(error instanceof TypeError && error.cause)) throw error;
    });
    if (answer && answer.status !== 503) return answer;
    if (answer) expect(answer.headers.has('retry-after'), 'Retry-After').to.equal(true);
    this.tally.unanswered += 1;
    await sleep(500);
  }
}
