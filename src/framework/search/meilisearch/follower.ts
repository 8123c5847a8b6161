import { EventEmitter, once } from 'node:events';
import {
  ApiError,
  BackgroundJob,
  type Graph,
  type Head,
  Lease,
  type Logger,
  type MeilisearchAddress,
} from '../../../platform/index.js';
import { batchesOf } from '../../store/batches.js';
import type { Store } from '../../store/store.js';
import type { Match, RankedPage, SearchPlan } from '../plan.js';
import { type Progress, SearchIndex } from './search-index.js';

const POLL_MS = 500;
const RECHECK_MS = 125;
const MAX_WAIT_MS = 1000;
const ENTITIES_PER_TASK = 4000;

interface CopyOptions {
  /** The revision to record as the index's progress when the copy is complete. */
  resumeFrom: number;
  stopping: AbortSignal;
  onProgress?: (done: number, total: number) => void;
}

/** Keeps Meilisearch up to date with the revision log. Every instance polls, but only the lease holder writes. */
export class Follower {
  readonly #lease: Lease;
  readonly #job: BackgroundJob;
  readonly #events = new EventEmitter<{ indexed: [] }>().setMaxListeners(0);
  /** Whether the last progress request succeeded. While this is false, searches skip Meilisearch without waiting. */
  #isReachable = true;
  #index: SearchIndex | undefined;
  #lastProgress: (Progress & { epoch: string }) | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly store: Store,
    private readonly address: MeilisearchAddress,
    private readonly logger: Logger,
  ) {
    this.#lease = new Lease(graph, 'framework-search');
    this.#job = new BackgroundJob('search index', POLL_MS, logger, (stopping) => this.#follow(stopping));
  }

  start(): void {
    this.#job.start();
  }

  async stop(): Promise<void> {
    await this.#job.stop();
    await this.#lease.release();
  }

  /** Returns undefined if the index does not reach `head` in time. */
  async search(head: Head, match: Match, plan: SearchPlan): Promise<RankedPage | undefined> {
    const lastProgress = this.#lastProgress;
    if (this.#isReachable && lastProgress?.epoch === head.epoch && lastProgress.revision >= head.revision) {
      // A failure of this fast path can be ignored, because `readAt` below either recovers from it or reports it.
      const page = await this.#indexOf(head)
        .searchIfCurrent(match, plan, lastProgress)
        .catch(() => undefined);
      if (page) return page;
    }
    return this.readAt(head, (index) => index.search(match, plan));
  }

  /**
   * Waits until the index has reached `head`, then runs `read` on it. Returns undefined if that takes over `waitMs`.
   * A rebuilt index may be behind the one that it replaces, so the read is repeated if a swap happened during it.
   */
  async readAt<Value>(
    head: Head,
    read: (index: SearchIndex) => Promise<Value>,
    waitMs = MAX_WAIT_MS,
  ): Promise<Value | undefined> {
    const deadline = performance.now() + waitMs;
    while (this.#isReachable && performance.now() < deadline) {
      const reached = await this.#progress(head);
      if (reached && reached.revision >= head.revision) {
        const value = await read(this.#indexOf(head));
        if ((await this.#progress(head))?.generation === reached.generation) return value;
      } else {
        // Readers wake the job and writers do not, so that consecutive writes are indexed in one batch.
        this.#job.wake();
        await this.#untilIndexed();
      }
    }
    return undefined;
  }

  /** Returns how many revisions the index is behind `head`. Throws if Meilisearch is unreachable. */
  async lag(head: Head): Promise<number> {
    const progress = (await this.#progress(head))?.revision;
    return progress === undefined ? Math.max(1, head.revision) : Math.max(0, head.revision - progress);
  }

  /** Builds a staging index at `head` and swaps it with the live one. Returns the number of documents in it. */
  async rebuild(head: Head, onProgress: (done: number, total: number) => void): Promise<number> {
    const live = this.#indexOf(head);
    const stopping = this.#job.stopping;
    try {
      // The follower keeps writing during the rebuild, and a batch meant for the old index may land in the new one. The
      // new index therefore resumes from the old one's progress, and those revisions are indexed again.
      const resumeFrom = Math.min(head.revision, (await live.progress())?.revision ?? 0);
      const staging = live.stagingIndex();
      const { generation } = await staging.reset(stopping);
      await this.#copy(staging, { generation, revision: 0 }, head.revision, {
        resumeFrom,
        stopping,
        onProgress,
      });
      const documents = await staging.size();
      await live.replaceWith(staging, stopping);
      this.#job.wake();
      return documents;
    } catch (cause) {
      if (cause instanceof ApiError) throw cause;
      throw new ApiError(
        'UNAVAILABLE',
        'Meilisearch failed during the rebuild, so the index is unchanged. See the server log for the cause.',
        { cause },
      );
    }
  }

  async #follow(stopping: AbortSignal): Promise<void> {
    const head = await this.store.log.head();
    if ((await this.#progress(head))?.revision !== head.revision)
      await this.#lease.run(() => this.#catchUp(stopping));
  }

  /** Returns when this instance has updated the index, or after a while, since another may hold the lease. */
  async #untilIndexed(): Promise<void> {
    await once(this.#events, 'indexed', { signal: AbortSignal.timeout(RECHECK_MS) }).catch(() => undefined);
  }

  async #catchUp(stopping: AbortSignal): Promise<void> {
    const head = await this.store.log.head();
    const index = this.#indexOf(head);
    let reached = await index.progress();
    // An index that is ahead of the log means that the database was restored from an older copy.
    if (reached === undefined || reached.revision > head.revision) {
      this.logger.info('building the search index');
      for (const epoch of await this.store.log.formerEpochs())
        await new SearchIndex(this.address, epoch).delete(stopping);
      reached = await index.reset(stopping);
    }
    await this.#copy(index, reached, head.revision, { resumeFrom: head.revision, stopping });
    this.#events.emit('indexed');
  }

  async #copy(
    index: SearchIndex,
    reached: Progress,
    upTo: number,
    { resumeFrom, stopping, onProgress }: CopyOptions,
  ): Promise<void> {
    const { past } = this.store.log;
    // Mappings are not indexed, so an entity is skipped if only its children changed.
    const uids = await past.changedBetween(reached.revision, upTo, [
      'code',
      'formerCodes',
      'formerIds',
      'type',
      'variants',
    ]);
    const batches = await batchesOf(this.graph.read, uids, upTo, ENTITIES_PER_TASK);
    let done = 0;
    for (const batch of batches) {
      onProgress?.(done, uids.length);
      done += batch.length;
      const states = Array.from(await past.statesAt(batch, upTo), ([uid, { value }]) => ({
        uid,
        state: value,
      }));
      await index.update(
        states,
        batch === batches.at(-1) ? { ...reached, revision: resumeFrom } : reached,
        stopping,
      );
    }
  }

  async #progress(head: Head): Promise<Progress | undefined> {
    try {
      const progress = await this.#indexOf(head).progress();
      this.#isReachable = true;
      this.#lastProgress = progress && { ...progress, epoch: head.epoch };
      return progress;
    } catch (error) {
      this.#isReachable = false;
      throw error;
    }
  }

  #indexOf({ epoch }: Head): SearchIndex {
    if (this.#index?.epoch !== epoch) this.#index = new SearchIndex(this.address, epoch);
    return this.#index;
  }
}
