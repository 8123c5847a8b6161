import { isDeepStrictEqual } from 'node:util';
import type { Audit } from '../../access/index.js';
import {
  ApiError,
  type AtRevision,
  type Graph,
  type Head,
  type Idempotency,
  type Logger,
  type LogWriter,
  mapPaced,
  RevisionLog,
} from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import { Proposals } from '../proposals/proposals.js';
import type { FrameworkSettings } from '../settings.js';
import { Snapshots } from '../snapshot/snapshots.js';
import type { View } from '../snapshot/view.js';
import { withAliases } from './aliases.js';
import { DirectEditLogger } from './direct-edits.js';
import { Draft } from './draft.js';
import type { Presenter, UseCase, WriteOptions } from './edit.js';
import { assignEntityIds } from './entity-ids.js';
import { type EntitySource, graphSource, viewSource } from './entity-source.js';
import { saveChanges } from './save.js';

/** Rolls back a write, which runs again once the pending direct edits have been logged. */
export class DirectEditBacklog extends Error {}

/** The one way to change the framework: each write is a transaction, and a revision of the log. */
export class Store {
  readonly log: RevisionLog<Entity>;
  readonly snapshots: Snapshots;
  readonly proposals: Proposals;
  readonly defaultLanguage: string;
  readonly review: FrameworkSettings['review'];
  readonly #directEdits: DirectEditLogger;

  constructor(
    private readonly graph: Graph,
    { defaultLanguage, review }: Pick<FrameworkSettings, 'defaultLanguage' | 'review'>,
    logger: Logger,
    audit: Audit,
  ) {
    this.defaultLanguage = defaultLanguage;
    this.review = review;
    this.log = new RevisionLog(graph, 'framework');
    this.snapshots = new Snapshots(this.log, graph.read);
    this.proposals = new Proposals({
      graph,
      log: this.log,
      snapshots: this.snapshots,
      audit,
      defaultLanguage,
    });
    this.#directEdits = new DirectEditLogger(defaultLanguage, logger);
  }

  /** The framework as it is, or as a proposal would make it. */
  view({ proposal }: { proposal?: string }): Promise<View> {
    return proposal === undefined ? this.snapshots.view() : this.proposals.viewOf(proposal);
  }

  async read<Value>(
    query: { proposal?: string },
    work: (view: View) => Promise<Value>,
  ): Promise<AtRevision<Value>> {
    const view = await this.view(query);
    return { value: await work(view), revision: view.revision };
  }

  write<Value>(action: string, options: WriteOptions, work: UseCase<Value>): Promise<AtRevision<Value>> {
    return this.writeForRequest(action, { ...options, idempotency: undefined }, work, (value) => value);
  }

  async writeForRequest<Value, Result>(
    action: string,
    options: WriteOptions,
    work: UseCase<Value>,
    present: Presenter<Value, Result>,
  ): Promise<AtRevision<Result>> {
    const { proposal, caller } = options;
    if (proposal !== undefined) return this.proposals.write(proposal, action, options, work, present);
    if (this.review.isRequired && caller && !caller.permissions.includes('framework:maintain')) {
      throw new ApiError(
        'FORBIDDEN',
        'Changes to this framework need a review. Start a proposal, and give its id as the parameter proposal.',
      );
    }
    if (options.dryRun) {
      const { value, revision } = await this.#dryRun(options, work);
      return { value: present(value, revision), revision };
    }
    return this.transaction(
      async (writer) => present(await this.apply(writer, action, options, work), writer.revision),
      options.idempotency,
    );
  }

  /** A transaction inside the write gate, in which `apply` may be called. */
  async transaction<Value>(
    work: (writer: LogWriter<Entity>) => Promise<Value>,
    idempotency: Idempotency | undefined,
  ): Promise<AtRevision<Value>> {
    for (;;) {
      try {
        return await this.log.write(work, idempotency);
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
      async (head) => {
        const view = await this.snapshots.view(head);
        return { value: await runOn(viewSource(view), view.snapshot.head), revision: view.revision };
      },
    );
  }

  /** Runs a use case, and saves and logs what it has changed. */
  async apply<Value>(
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
      writer.append({ ...options, action }, changes, { advance }),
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
