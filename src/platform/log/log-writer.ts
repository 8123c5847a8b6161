import { isDeepStrictEqual } from 'node:util';
import { chunks } from '../collections.js';
import { type Run, runForRows } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import { jsonLength } from '../memory/sizes.js';
import { forEachOverlapped } from '../pacing.js';
import { type Head, headOf, isSameHead } from './head.js';
import { type Approval, Past } from './past.js';

const ENTER_GATE = statement<Head & { now: number; hasDirectEdits: boolean }>('platform/write-gate-enter');
const TAKE_DIRECT_EDITS = statement<DirectEdits>('platform/direct-edits-take');
const APPEND = statement('platform/log-append');
const ADVANCE = statement<{ isHeadReused: boolean }>('platform/log-advance');

const STATES_PER_STATEMENT = 100;
/** The size of some fifty states. Neo4j applies a smaller commit within a few milliseconds. */
const LARGE_COMMIT_CHARACTERS = 30_000;

/** One record before and after a write. A side is null when the record does not exist on it. */
export interface Change<State> {
  uid: string;
  /** What the record is looked up by, so that it can be found in the past after it is gone. */
  key: string;
  /** Other keys that it is looked up by from now on, although it has never had them itself. */
  aliases?: readonly string[];
  before: State | null;
  after: State | null;
}

interface DirectEdits {
  uids: string[];
  hasMore: boolean;
}

interface Authorship {
  by: string;
  action: string;
  /** The revision that this one undoes. */
  reverts?: number;
  approval?: Approval;
}

/** A transaction that has passed the write gate: no other writer of this log runs until it ends. */
export class LogWriter<State extends { uid: string }> {
  /** The log as this transaction sees it. */
  readonly past: Past<State>;
  /** The newest revision, this writer's own included. */
  revision: number;
  /** Known once the write has finished. */
  isHeadReusedElsewhere = false;
  #hasUnloggedChange = false;
  #characters = 0;
  #finishing: Promise<void> | undefined;

  private constructor(
    private readonly log: string,
    private readonly instance: string,
    readonly run: Run,
    private readonly entered: Head,
    readonly now: string,
    private readonly hasDirectEdits: boolean,
  ) {
    this.past = new Past(log, run);
    this.revision = entered.revision;
  }

  static async enter<State extends { uid: string }>(
    log: string,
    instance: string,
    run: Run,
  ): Promise<LogWriter<State>> {
    const [gate] = await run(ENTER_GATE, { log });
    if (!gate) throw new Error('The write gate gave no row.');
    return new LogWriter(
      log,
      instance,
      run,
      headOf(gate),
      new Date(gate.now).toISOString(),
      gate.hasDirectEdits,
    );
  }

  /** The head that the log has once this transaction commits. */
  get head(): Head {
    const { entered, revision } = this;
    const isUnlogged = this.#hasUnloggedChange && revision === entered.revision;
    return { ...entered, revision, unloggedEdits: entered.unloggedEdits + Number(isUnlogged) };
  }

  /** Whether Neo4j will take long over the commit, so that readers should not wait for it. */
  get isLarge(): boolean {
    return this.#characters > LARGE_COMMIT_CHARACTERS;
  }

  /** For a write that changes what reads give without making a revision. It outdates cached responses and ETags. */
  invalidateReads(): void {
    this.#hasUnloggedChange = true;
  }

  /** Takes up to `limit` of the records that were edited directly in Cypher, and are not logged yet. */
  async takeDirectEdits(limit: number): Promise<DirectEdits> {
    this.#hasUnloggedChange ||= this.hasDirectEdits;
    const [taken] = this.hasDirectEdits ? await this.run(TAKE_DIRECT_EDITS, { log: this.log, limit }) : [];
    return taken ?? { uids: [], hasMore: false };
  }

  /**
   * Records the whole new state of each changed record. If none has changed, there is no new revision.
   *
   * @param revision is given by a caller that records one revision in several calls
   */
  async append(
    { by, action, reverts, approval }: Authorship,
    changes: readonly Change<State>[],
    { revision = this.revision + 1, advance }: { revision?: number; advance?: (count: number) => void } = {},
  ): Promise<void> {
    const heading = {
      log: this.log,
      revision,
      at: this.now,
      by,
      action,
      reverts: reverts ?? null,
      approval: approval ?? {},
    };
    await forEachOverlapped(chunks(changes, STATES_PER_STATEMENT), async (batch) => {
      const rows = batch.flatMap((change) => this.#rowOf(change) ?? []);
      if (rows.length > 0) this.revision = revision;
      await runForRows(this.run, APPEND, rows, heading);
      advance?.(batch.length);
    });
  }

  /** Moves the log's head. It is the transaction's last step, since it locks the node that readers check. */
  async finish(): Promise<void> {
    if (!isSameHead(this.entered, this.head)) await (this.#finishing ??= this.#advance());
  }

  #rowOf({ uid, key, aliases, before, after }: Change<State>) {
    const changed = changedParts(before, after);
    if (changed.length === 0) return undefined;
    const json = after && JSON.stringify(after);
    this.#characters += Math.max(json?.length ?? 0, jsonLength(before, LARGE_COMMIT_CHARACTERS + 1));
    return { uid, key, changed, json, ...(aliases && { aliases }) };
  }

  async #advance(): Promise<void> {
    const { log, instance, now: at } = this;
    const pendingAfter = this.isLarge ? this.entered.revision : null;
    const [advanced] = await this.run(ADVANCE, { log, instance, at, pendingAfter, ...this.head });
    this.isHeadReusedElsewhere = advanced?.isHeadReused ?? false;
  }
}

function changedParts(before: object | null, after: object | null): string[] {
  const old: Record<string, unknown> = { ...before };
  const fresh: Record<string, unknown> = { ...after };
  return Object.keys({ ...old, ...fresh }).filter((part) => !isDeepStrictEqual(old[part], fresh[part]));
}
