import { isDeepStrictEqual } from 'node:util';
import { chunks } from '../collections.js';
import { type Run, runForRows } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import { forEachOverlapped } from '../pacing.js';
import { type Head, headOf, type HeadWatch, isSameHead } from './head-tracker.js';
import { Past } from './past.js';

const ENTER_GATE = statement<Head & { now: number; hasDirectEdits: boolean }>('platform/write-gate-enter');
const TAKE_DIRECT_EDITS = statement<{ uid: string }>('platform/direct-edits-take');
const APPEND = statement('platform/log-append');

const STATES_PER_STATEMENT = 100;

/** One record before and after a write. A side is null when the record does not exist on it. */
export interface Change<State> {
  uid: string;
  /** What the record is looked up by, so that it can be found in the past after it is gone. */
  key: string;
  before: State | null;
  after: State | null;
}

interface Authorship {
  by: string;
  action: string;
  /** The revision that this one undoes. */
  reverts?: number;
}

/** A transaction that has passed the write gate: no other writer of this log runs until it ends. */
export class LogWriter<State extends { uid: string }> {
  /** The log as this transaction sees it. */
  readonly past: Past<State>;
  /** The newest revision, this writer's own included. */
  revision: number;
  #tookDirectEdits = false;
  #finishing: Promise<void> | undefined;

  private constructor(
    private readonly log: string,
    readonly run: Run,
    private readonly entered: Head,
    readonly now: string,
    private readonly hasDirectEdits: boolean,
    private readonly watch: HeadWatch,
  ) {
    this.past = new Past(log, run);
    this.revision = entered.revision;
  }

  static async enter<State extends { uid: string }>(
    log: string,
    run: Run,
    watch: HeadWatch,
  ): Promise<LogWriter<State>> {
    const [gate] = await run(ENTER_GATE, { log });
    if (!gate) throw new Error('The write gate gave no row.');
    return new LogWriter(
      log,
      run,
      headOf(gate),
      new Date(gate.now).toISOString(),
      gate.hasDirectEdits,
      watch,
    );
  }

  /** The records that were edited directly in Cypher since this was last asked. */
  async takeDirectEdits(): Promise<string[]> {
    if (!this.hasDirectEdits) return [];
    this.#tookDirectEdits = true;
    return (await this.run(TAKE_DIRECT_EDITS, { log: this.log })).map(({ uid }) => uid);
  }

  /** Records the whole new state of each changed record as the next revision. No changes, no revision. */
  async append(
    { by, action, reverts }: Authorship,
    changes: readonly Change<State>[],
    advance?: (count: number) => void,
  ): Promise<void> {
    const revision = this.revision + 1;
    await forEachOverlapped(chunks(changes, STATES_PER_STATEMENT), async (batch) => {
      const rows = batch.flatMap(({ uid, key, before, after }) => {
        const changed = changedParts(before, after);
        return changed.length > 0 ? { uid, key, changed, json: after && JSON.stringify(after) } : [];
      });
      if (rows.length > 0) this.revision = revision;
      await runForRows(this.run, APPEND, rows, {
        log: this.log,
        revision,
        at: this.now,
        by,
        action,
        reverts: reverts ?? null,
      });
      advance?.(batch.length);
    });
  }

  /** Moves the log's head. From here to the commit readers may have to wait, and nothing more can be appended. */
  async finish(): Promise<void> {
    const { run, entered, revision } = this;
    const wasUndone = this.#tookDirectEdits && revision === entered.revision;
    const head = { ...entered, revision, unloggedEdits: entered.unloggedEdits + Number(wasUndone) };
    if (!isSameHead(entered, head))
      await (this.#finishing ??= this.watch.beginCommit(run, entered, head, this.now));
  }
}

function changedParts(before: object | null, after: object | null): string[] {
  const [old, fresh]: Record<string, unknown>[] = [{ ...before }, { ...after }];
  return Object.keys({ ...old, ...fresh }).filter((part) => !isDeepStrictEqual(old?.[part], fresh?.[part]));
}
