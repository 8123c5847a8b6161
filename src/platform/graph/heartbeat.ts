import { EventEmitter, once } from 'node:events';
import type { Driver } from 'neo4j-driver';
import { ApiError } from '../errors.js';
import { DATA_FORMAT, formatAfter, MIGRATIONS, tooNew } from './data-format.js';
import { isConnectionFailure, unavailable } from './graph-errors.js';
import { HangDetector, type Patience } from './hang-detector.js';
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
 */
export class Heartbeat {
  readonly hangDetector: HangDetector;
  readonly #results = new EventEmitter<{ verdict: [ApiError | undefined] }>();
  #pendingResult: Promise<unknown[]> | undefined;
  #trustedUntil = 0;

  constructor(
    private readonly driver: Driver,
    private readonly database: string,
    private readonly isRestorer: boolean,
    patience: Patience | undefined,
  ) {
    this.hangDetector = new HangDetector(() => void this.#beat(), patience);
  }

  /** False while beats take so long that each is out of date when it arrives. */
  get isCurrent(): boolean {
    return this.#trustedUntil > performance.now();
  }

  /**
   * Throws unless the database could be used at the moment of the call. It waits only when no recent beat says so.
   * A beat counts however late it arrives, because a restore waits for the transactions that were open at that moment.
   */
  async assertAvailable(since?: number): Promise<void> {
    const calledAt = performance.now();
    if (this.#trustedUntil - calledAt < TRUST_MS / 2) void this.#nextResult();
    if (this.#trustedUntil <= calledAt) await this.hangDetector.waitFor(this.#beatCovering(calledAt), since);
  }

  async #beatCovering(moment: number): Promise<void> {
    while (this.#trustedUntil <= moment) {
      const [error] = await this.#nextResult();
      if (error instanceof ApiError) throw error;
    }
  }

  /** Of whichever beat ends first, since the one that was sent first may never end. */
  #nextResult(): Promise<unknown[]> {
    if (!this.#pendingResult) void this.#beat();
    return (this.#pendingResult ??= once(this.#results, 'verdict'));
  }

  async #beat(): Promise<void> {
    const sentAt = performance.now();
    const error = await this.#query().then(
      (beat) => {
        this.hangDetector.recordResponse();
        const found = this.#errorFor(beat);
        this.#trustedUntil = found ? 0 : Math.max(this.#trustedUntil, sentAt + TRUST_MS);
        return found;
      },
      (failure: unknown) =>
        isConnectionFailure(failure) && this.hangDetector.shouldRepeat(sentAt)
          ? undefined
          : unavailable(failure),
    );
    this.#pendingResult = undefined;
    this.#results.emit('verdict', error);
  }

  /** On a cluster's leader, which knows of a restore first. */
  async #query(): Promise<Beat | undefined> {
    const session = this.driver.session({ database: this.database, defaultAccessMode: 'WRITE' });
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
