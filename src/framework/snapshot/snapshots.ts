import pLimit from 'p-limit';
import type { AtRevision, Head, RevisionLog, Run } from '../../platform/index.js';
import { type Entity, LINEAGE_FIELDS } from '../model/entity.js';
import { batchesBySize, batchesOf, combinedSizes } from '../store/batches.js';
import { allUids, loadEntities } from '../store/load.js';
import type { SlimEntity } from './slim-entity.js';
import { Snapshot, type StateBatches } from './snapshot.js';
import { View } from './view.js';

const ENTITIES_PER_BATCH = 500;
/** Reloading from the graph takes at most a tenth of the time, however large the framework is. */
const RELOAD_PAUSE_FACTOR = 9;

/** Keeps this instance's snapshot in step with the log. */
export class Snapshots {
  readonly #oneUpdateAtATime = pLimit(1);
  #latest: Snapshot | undefined;
  #nextReloadAt = 0;

  constructor(
    private readonly log: RevisionLog<Entity>,
    private readonly readGraph: Run,
  ) {}

  /** A snapshot that includes every acknowledged write. */
  async current(): Promise<Snapshot> {
    return this.#atLeast(await this.log.head());
  }

  /** Runs `work` on a snapshot that includes `head`, or by default every acknowledged write. */
  async read<Value>(work: (snapshot: Snapshot) => Promise<Value>, head?: Head): Promise<AtRevision<Value>> {
    const snapshot = await (head ? this.#atLeast(head) : this.current());
    return { value: await work(snapshot), revision: snapshot.head.revision };
  }

  async view(head?: Head): Promise<View> {
    return new View(await (head ? this.#atLeast(head) : this.current()), this.log.past);
  }

  /** The whole states of a snapshot's entities, in their order, a batch at a time. */
  async *statesOf(
    entities: readonly SlimEntity[],
    { head: { revision } }: Snapshot,
  ): AsyncGenerator<Entity[]> {
    const uids = entities.map(({ uid }) => uid);
    const read = async (batch: string[]) => {
      const states = await this.log.past.existingAt(batch, revision);
      return batch.flatMap((uid) => states.get(uid) ?? []);
    };
    // Neo4j reads each batch while the caller works on the one before it.
    let previous: Promise<Entity[]> | undefined;
    for (const batch of await batchesOf(this.readGraph, uids, revision, ENTITIES_PER_BATCH)) {
      const current = read(batch);
      // Prevents an unhandled rejection. The error is thrown when this batch is awaited.
      current.catch(() => undefined);
      if (previous) yield await previous;
      previous = current;
    }
    if (previous) yield await previous;
  }

  /** Without the guard, direct edits never reach the log. They reach the snapshot when this reads the whole graph. */
  async reloadFromGraph(): Promise<void> {
    const start = performance.now();
    if (start < this.#nextReloadAt) return;
    const { value } = await this.log.readWithFallback(
      (run, { epoch, revision }) => Snapshot.empty(epoch).withChanges(revision, inGraph(run, revision)),
      (head) => this.read((snapshot) => Promise.resolve(snapshot), head),
    );
    this.#latest = value;
    this.#nextReloadAt = performance.now() + RELOAD_PAUSE_FACTOR * (performance.now() - start);
  }

  async #atLeast(head: Head): Promise<Snapshot> {
    const covers = (snapshot: Snapshot) =>
      snapshot.head.epoch === head.epoch && snapshot.head.revision >= head.revision;
    if (this.#latest && covers(this.#latest)) return this.#latest;
    return this.#oneUpdateAtATime(async () => {
      const base = this.#latest?.head.epoch === head.epoch ? this.#latest : Snapshot.empty(head.epoch);
      if (covers(base)) return (this.#latest = base);
      return (this.#latest = await base.withChanges(
        head.revision,
        this.#loggedBetween(base.head.revision, head.revision),
      ));
    });
  }

  async *#loggedBetween(after: number, upTo: number): StateBatches {
    const { past } = this.log;
    const uids = await past.changedBetween(after, upTo, [
      'code',
      ...LINEAGE_FIELDS,
      'type',
      'variants',
      'children',
    ]);
    for (const batch of await batchesOf(this.readGraph, uids, upTo, ENTITIES_PER_BATCH))
      yield Array.from(await past.statesAt(batch, upTo), ([uid, { value }]) => [uid, value] as const);
  }
}

async function* inGraph(run: Run, revision: number): StateBatches {
  const uids = await allUids(run);
  for (const batch of batchesBySize(uids, await combinedSizes(run, uids, revision), ENTITIES_PER_BATCH))
    yield (await loadEntities(run, batch)).map((entity) => [entity.uid, entity] as const);
}
