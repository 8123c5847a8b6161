import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import {
  type AtRevision,
  type Graph,
  type Head,
  type Idempotency,
  type Logger,
  type LogWriter,
  mapPaced,
  type Past,
  RevisionLog,
} from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Stamp } from '../model/variant-patch.js';
import { Snapshots } from '../snapshot/snapshots.js';
import { withAliases } from './aliases.js';
import { DirectEditLogger } from './direct-edits.js';
import { Draft } from './draft.js';
import { assignEntityIds } from './entity-ids.js';
import { type EntitySource, graphSource, logSource } from './entity-source.js';
import { saveChanges } from './save.js';

export interface WriteOptions {
  by: string;
  dryRun?: boolean;
  idempotency?: Idempotency;
  /** The revision that this write undoes. */
  reverts?: number;
  progress?: (event: Schemas['Progress']) => void;
}

/** What a use case receives for one write. The framework does not change under it. */
export interface Edit {
  draft: Draft;
  stamp: Stamp;
  /** The head that the draft starts from. */
  epoch: string;
  revision: number;
  past: Past<Entity>;
  defaultLanguage: string;
}

type UseCase<Value> = (edit: Edit) => Promise<Value>;

/** Rolls back a write that finds more direct edits than its own transaction can log. */
class DirectEditBacklog extends Error {}

/** The one way to change the framework: each write is a transaction, and a revision of the log. */
export class Store {
  readonly log: RevisionLog<Entity>;
  readonly snapshots: Snapshots;
  readonly #directEdits: DirectEditLogger;

  constructor(
    private readonly graph: Graph,
    readonly defaultLanguage: string,
    logger: Logger,
  ) {
    this.log = new RevisionLog(graph, 'framework');
    this.snapshots = new Snapshots(this.log, graph.read);
    this.#directEdits = new DirectEditLogger(defaultLanguage, logger);
  }

  write<Value>(action: string, options: WriteOptions, work: UseCase<Value>): Promise<AtRevision<Value>> {
    return this.writeForRequest(action, { ...options, idempotency: undefined }, work, (value) => value);
  }

  /**
   * A write on behalf of an HTTP request. The result is built before the commit, so that the idempotency record can
   * store it in the same transaction and replay it to a retry.
   */
  async writeForRequest<Value, Result>(
    action: string,
    options: WriteOptions,
    work: UseCase<Value>,
    present: (value: Value, revision: number) => Result,
  ): Promise<AtRevision<Result>> {
    if (options.dryRun) {
      const { value, revision } = await this.#dryRun(options, work);
      return { value: present(value, revision), revision };
    }
    for (;;) {
      try {
        return await this.log.write(
          async (writer) => present(await this.#apply(writer, action, options, work), writer.revision),
          options.idempotency,
        );
      } catch (error) {
        if (!(error instanceof DirectEditBacklog)) throw error;
      }
      await this.logDirectEdits();
    }
  }

  async logDirectEdits(): Promise<void> {
    let hasMore = await this.log.hasDirectEdits();
    while (hasMore)
      ({ hasMore } = (await this.log.write((writer) => this.#directEdits.logSome(writer))).value);
  }

  /** A dry run is a read, so it neither waits for writers nor delays them. */
  async #dryRun<Value>({ by }: WriteOptions, work: UseCase<Value>): Promise<AtRevision<Value>> {
    const { past } = this.log;
    const { defaultLanguage } = this;
    const runOn = async (source: EntitySource, { epoch, revision }: Pick<Head, 'epoch' | 'revision'>) => {
      const draft = new Draft(source);
      const value = await work({
        draft,
        stamp: { by, at: new Date().toISOString() },
        epoch,
        revision,
        past,
        defaultLanguage,
      });
      await assignEntityIds(this.graph.read, draft.changes);
      return value;
    };
    // The graph's answer is discarded unless this instance has seen the newest head.
    await this.log.head();
    return this.log.readWithFallback(
      (run, head) => runOn(graphSource(run), head),
      (head) => this.snapshots.read((snapshot) => runOn(logSource(snapshot, past), snapshot.head), head),
    );
  }

  async #apply<Value>(
    writer: LogWriter<Entity>,
    action: string,
    options: WriteOptions,
    work: UseCase<Value>,
  ): Promise<Value> {
    const { defaultLanguage } = this;
    // Pending direct edits are logged first, as their own revision, so that they are not attributed to this author.
    if ((await this.#directEdits.logSome(writer)).hasMore) throw new DirectEditBacklog();
    const {
      run,
      past,
      head: { epoch, revision },
    } = writer;
    const draft = new Draft(graphSource(run));
    const value = await work({
      draft,
      stamp: { by: options.by, at: writer.now },
      epoch,
      revision,
      past,
      defaultLanguage,
    });

    const saveIdCounter = await assignEntityIds(run, draft.changes);
    await saveIdCounter();
    const changes = await mapPaced(draft.changes, (change) =>
      isDeepStrictEqual(change.before, change.after) ? undefined : withAliases(change),
    );
    const advance = progressMeter(changes.length, options.progress);
    await Promise.all([
      saveChanges(run, changes, { defaultLanguage, advance }),
      writer.append({ by: options.by, action, reverts: options.reverts }, changes, { advance }),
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
