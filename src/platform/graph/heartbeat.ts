import { EventEmitter, once } from 'node:events';
import type { Driver } from 'neo4j-driver';
import type { Neo4jAddress } from '../config/settings.js';
import { ApiError } from '../errors.js';
import { DATA_FORMAT, formatAfter, MIGRATIONS, tooNew } from './data-format.js';
import { createDriver } from './driver.js';
import { unavailable } from './graph-errors.js';
import { HangDetector } from './hang-detector.js';
import { statement } from './statements.js';

interface Beat {
  newerMigration: string | null;
  restoring: boolean;
}

const BEAT = statement<Beat>('platform/heartbeat');

/** How long from asking a good beat is trusted. A restore waits this out, so every instance must agree on it. */
export const TRUST_MS = 2000;

const RESTORING =
  'A backup is being restored. If `cadre restore` is no longer running, it was cut short: run it again.';

/**
 * Whether the database may be used: it answers, no restore is under way, and no newer Cadre has migrated it.
 * It asks on connections of its own, so that a busy pool does not pass for an outage.
 */
export class Heartbeat {
  readonly hangDetector = new HangDetector(() => void this.#beat());
  readonly #results = new EventEmitter<{ verdict: [ApiError | undefined] }>();
  readonly #driver: Driver;
  #pendingResult: Promise<unknown[]> | undefined;
  #trustedUntil = 0;

  constructor(
    private readonly address: Neo4jAddress,
    private readonly isRestorer: boolean,
  ) {
    this.#driver = createDriver(address);
  }

  /** Throws unless the database may be used. It waits only when no recent beat says so. */
  async assertAvailable(since?: number): Promise<void> {
    if (this.#trustedUntil - performance.now() < TRUST_MS / 2) void this.#nextResult();
    while (this.#trustedUntil <= performance.now()) {
      const [error] = await this.hangDetector.waitFor(this.#nextResult(), since);
      if (error instanceof ApiError) throw error;
    }
  }

  close(): Promise<void> {
    this.hangDetector.stop();
    return this.#driver.close();
  }

  /** Of whichever beat ends first, since the one that was sent first may never end. */
  #nextResult(): Promise<unknown[]> {
    if (!this.#pendingResult) void this.#beat();
    return (this.#pendingResult ??= once(this.#results, 'verdict'));
  }

  async #beat(): Promise<void> {
    const sentAt = performance.now();
    const error = await this.#query().then((beat) => {
      this.hangDetector.recordResponse();
      const found = this.#errorFor(beat);
      this.#trustedUntil = found ? 0 : Math.max(this.#trustedUntil, sentAt + TRUST_MS);
      return found;
    }, unavailable);
    this.#pendingResult = undefined;
    this.#results.emit('verdict', error);
  }

  /** On a cluster's leader, which knows of a restore first. */
  async #query(): Promise<Beat | undefined> {
    const session = this.#driver.session({ database: this.address.database, defaultAccessMode: 'WRITE' });
    try {
      const { records } = await session.run<Beat>(BEAT.text, { migrationsKnown: MIGRATIONS.length });
      return records[0]?.toObject();
    } finally {
      await session.close();
    }
  }

  #errorFor(beat: Beat | undefined): ApiError | undefined {
    const format = formatAfter(beat?.newerMigration);
    if (format > DATA_FORMAT) return new ApiError('UNAVAILABLE', tooNew(format));
    return beat?.restoring && !this.isRestorer ? new ApiError('UNAVAILABLE', RESTORING) : undefined;
  }
}
