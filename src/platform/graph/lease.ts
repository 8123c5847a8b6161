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
  #hasLapsed = false;
  #isTakenByAnother = false;

  constructor(
    private readonly graph: Graph,
    private readonly name: string,
  ) {}

  /** Whether the lease may have expired at some time since it was taken, because a renewal was late. */
  get mayHaveLapsed(): boolean {
    return this.#hasLapsed || performance.now() - (this.#takenAt ?? -Infinity) >= DURATION_MS;
  }

  /** Whether another holder had the lease at the last attempt to take or renew it. */
  get isTakenByAnother(): boolean {
    return this.#isTakenByAnother;
  }

  /** Runs `work` under the lease, renewing it meanwhile. False when another instance holds it. */
  async run(work: () => Promise<void>): Promise<boolean> {
    const fresh = this.#takenAt !== undefined && performance.now() - this.#takenAt < DURATION_MS / 3;
    if (!fresh && !(await this.#take())) return false;
    // A failed renewal does not stop the work, so the work must be safe even if two instances do it at once.
    const renewal = setInterval(() => void this.#take().catch(() => false), DURATION_MS / 3);
    try {
      await work();
      return true;
    } finally {
      clearInterval(renewal);
    }
  }

  /** Like `run`, but keeps trying for long enough that the lease of a dead holder expires. */
  async runPatiently(work: () => Promise<void>): Promise<boolean> {
    const deadline = performance.now() + DURATION_MS * 1.2;
    while (performance.now() < deadline) {
      if (await this.run(work)) return true;
      await sleep(250);
    }
    // A slow database may have answered the last attempt with what was true long before the deadline.
    return this.run(work);
  }

  /** Lets the next holder start at once. If the database is unreachable, the lease expires by itself. */
  async release(): Promise<void> {
    if (this.#takenAt === undefined) return;
    this.#takenAt = undefined;
    await this.graph.write(RELEASE, { name: this.name, holder: this.#holder }).catch(() => []);
  }

  async #take(): Promise<boolean> {
    const sentAt = performance.now();
    const rows = await this.graph.write(TAKE, {
      name: this.name,
      holder: this.#holder,
      milliseconds: DURATION_MS,
    });
    if (this.#takenAt !== undefined) this.#hasLapsed = this.mayHaveLapsed;
    this.#isTakenByAnother = rows.length === 0;
    this.#takenAt = rows.length > 0 ? sentAt : undefined;
    return rows.length > 0;
  }
}
