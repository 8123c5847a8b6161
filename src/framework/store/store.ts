import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import {
  type AtRevision,
  type Graph,
  type Idempotency,
  type LogWriter,
  mapPaced,
  type Past,
  RevisionLog,
} from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';
import { logDirectEdits } from './direct-edits.js';
import { Draft } from './draft.js';
import { assignEntityIds } from './entity-ids.js';
import { saveChanges } from './save.js';

export interface WriteOptions {
  by: string;
  dryRun?: boolean;
  idempotency?: Idempotency;
  /** The revision that this write undoes. */
  reverts?: number;
  progress?: (event: Schemas['Progress']) => void;
}

/** What a use case receives for one write. No other writer runs until that write ends. */
export interface Edit {
  draft: Draft;
  stamp: Stamp;
  /** The revision that the draft starts from. */
  revision: number;
  past: Past<Entity>;
}

/** The one way to change the framework: each write is a transaction, and a revision of the log. */
export class Store {
  readonly log: RevisionLog<Entity>;

  constructor(
    graph: Graph,
    readonly defaultLanguage: string,
  ) {
    this.log = new RevisionLog(graph, 'framework');
  }

  write<Value>(
    action: string,
    options: WriteOptions,
    work: (edit: Edit) => Promise<Value>,
  ): Promise<AtRevision<Value>> {
    return this.log.write((writer) => this.#apply(writer, action, options, work));
  }

  /**
   * A write on behalf of an HTTP request. The result is built before the commit, so that the idempotency record can
   * store it in the same transaction and replay it to a retry.
   */
  writeForRequest<Value, Result>(
    action: string,
    options: WriteOptions,
    work: (edit: Edit) => Promise<Value>,
    present: (value: Value, revision: number) => Result,
  ): Promise<AtRevision<Result>> {
    return this.log.write(
      async (writer) => present(await this.#apply(writer, action, options, work), writer.revision),
      options.dryRun ? undefined : options.idempotency,
    );
  }

  async logDirectEdits(): Promise<void> {
    if (!(await this.log.hasDirectEdits())) return;
    await this.log.write((writer) => logDirectEdits(writer, this.defaultLanguage));
  }

  async #apply<Value>(
    writer: LogWriter<Entity>,
    action: string,
    options: WriteOptions,
    work: (edit: Edit) => Promise<Value>,
  ): Promise<Value> {
    const { defaultLanguage } = this;
    // Pending direct edits are logged first, as their own revision, so that they are not attributed to this author.
    await logDirectEdits(writer, defaultLanguage);
    const { run, revision, past } = writer;
    const draft = new Draft(run);
    const value = await work({ draft, stamp: { by: options.by, at: writer.now }, revision, past });

    const saveIdCounter = await assignEntityIds(run, draft.changes);
    if (options.dryRun) return value;
    await saveIdCounter();
    const changes = await mapPaced(draft.changes, (change) =>
      isDeepStrictEqual(change.before, change.after) ? undefined : change,
    );
    const advance = progressMeter(changes.length, options.progress);
    await Promise.all([
      saveChanges(run, changes, { defaultLanguage, advance }),
      writer.append({ by: options.by, action, reverts: options.reverts }, changes, advance),
      // With a single change, its statements are all queued by this point, so `finish` can be sent without waiting for
      // their results.
      changes.length === 1 && writer.finish(),
    ]);
    return value;
  }
}

/** Each changed entity takes three steps: its nodes, its mappings and its state in the log. */
function progressMeter(total: number, progress: WriteOptions['progress']): (count: number) => void {
  let steps = 0;
  return (count) => {
    const done = Math.floor((steps += count) / 3);
    progress?.({ stage: done < total ? 'saving' : 'committing', done, total });
  };
}
