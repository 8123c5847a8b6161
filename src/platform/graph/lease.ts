import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Graph } from './graph.js';
import { statement } from './statements.js';

const TAKE = statement<{ taken: true }>('platform/lease-take');
const RELEASE = statement('platform/lease-release');

const DURATION_MS = 6000;

/** Lets one API instance at a time do a job. When the holder dies, the lease runs out by itself. */
export class Lease {
  readonly #holder = randomUUID();
  #takenAt: number | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly name: string,
  ) {}

  /** Runs `work` under the lease, renewing it meanwhile. False when another instance holds it. */
  async run(work: () => Promise<void>): Promise<boolean> {
    const fresh = this.#takenAt !== undefined && performance.now() - this.#takenAt < DURATION_MS / 3;
    if (!fresh && !(await this.#take())) return false;
    // A renewal that fails cannot stop the work, so leased work must be safe to overlap.
    const renewal = setInterval(() => void this.#take().catch(() => false), DURATION_MS / 3);
    try {
      await work();
      return true;
    } finally {
      clearInterval(renewal);
    }
  }

  /** As `run`, but outwaits a holder that has died. */
  async runPatiently(work: () => Promise<void>): Promise<boolean> {
    const deadline = performance.now() + DURATION_MS * 1.2;
    while (performance.now() < deadline) {
      if (await this.run(work)) return true;
      await sleep(250);
    }
    return false;
  }

  /** Spares the next holder the wait. If the database is away, the lease just runs out. */
  async release(): Promise<void> {
    if (this.#takenAt === undefined) return;
    this.#takenAt = undefined;
    await this.graph.write(RELEASE, { name: this.name, holder: this.#holder }).catch(() => []);
  }

  async #take(): Promise<boolean> {
    const askedAt = performance.now();
    const rows = await this.graph.write(TAKE, {
      name: this.name,
      holder: this.#holder,
      milliseconds: DURATION_MS,
    });
    this.#takenAt = rows.length > 0 ? askedAt : undefined;
    return rows.length > 0;
  }
}
