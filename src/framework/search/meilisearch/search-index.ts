import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type EnqueuedTask,
  type Index,
  Meilisearch,
  MeilisearchApiError,
  type MultiSearchResponse,
  type ResourceResults,
  type Task,
} from 'meilisearch';
import { codeOf, groupBy, mapPaced, type MeilisearchAddress } from '../../../platform/index.js';
import type { Entity } from '../../model/entity.js';
import type { Match, RankedPage, SearchPlan } from '../plan.js';
import { digest } from '../searchable.js';
import { DOCUMENT_FORMAT, documentsOf, INDEX_SETTINGS } from './documents.js';
import { post } from './post.js';
import { type Asking, searchTiers } from './tiers.js';

const PROGRESS_ID = 'progress';
const PROBE_TIMEOUT_MS = 1000;
const SEARCH_TIMEOUT_MS = 5000;
const WRITE_TIMEOUT_MS = 30_000;
const DOCUMENTS_A_PAGE = 2000;
/** A deletion between two pages moves the documents after it forward. */
const OVERLAP = 1 / 20;

/** A revision counts only under the index's own generation, so a write meant for the index before it moves nothing. */
export interface Progress {
  generation: string;
  revision: number;
}

type ProgressDocument = { build?: string; generation?: string } & Record<
  `revision${string}`,
  number | undefined
>;

interface EntityState {
  uid: string;
  /** Null when it has been deleted. */
  state: Entity | null;
}

/** One registry's index. It also holds how far it has followed the log, so that a wipe takes both away. */
export class SearchIndex {
  readonly #uid: string;
  /** Stands for all that the documents depend on besides the log. */
  readonly #build: string;

  constructor(
    private readonly address: MeilisearchAddress,
    readonly epoch: string,
    private readonly defaultLanguage: string,
  ) {
    this.#uid = `cadre-framework-${epoch}`;
    this.#build = digest(JSON.stringify([DOCUMENT_FORMAT, INDEX_SETTINGS, defaultLanguage]));
  }

  /** The revision that the index has reached. Undefined when it is missing, or was built otherwise. */
  async progress(): Promise<Progress | undefined> {
    try {
      return this.#progressIn(await this.#index(PROBE_TIMEOUT_MS).getDocument(PROGRESS_ID));
    } catch (error) {
      if (error instanceof MeilisearchApiError && error.response.status === 404) return undefined;
      throw error;
    }
  }

  async delete(stopping: AbortSignal): Promise<void> {
    const index = this.#index(WRITE_TIMEOUT_MS);
    // This fails when there is no index, which is as good.
    await outcome(index, index.delete(), stopping);
  }

  async reset(stopping: AbortSignal): Promise<Progress> {
    const generation = randomBytes(4).toString('hex');
    const index = this.#index(WRITE_TIMEOUT_MS);
    await this.delete(stopping);
    await complete(index, index.updateSettings(INDEX_SETTINGS), stopping);
    await complete(
      index,
      index.addDocuments(
        // With the shortest name, it comes first in any list.
        [{ id: PROGRESS_ID, nameLength: -1, build: this.#build, generation, [`revision${generation}`]: 0 }],
        { primaryKey: 'id' },
      ),
      stopping,
    );
    return { generation, revision: 0 };
  }

  /** A second index, to be built while this one serves. */
  understudy(): SearchIndex {
    return new SearchIndex(this.address, `${this.epoch}-next`, this.defaultLanguage);
  }

  /** In one step, so every search is answered by one index or the other. */
  async replaceWith(next: SearchIndex, stopping: AbortSignal): Promise<void> {
    const [client, index] = [this.#client(WRITE_TIMEOUT_MS), this.#index(WRITE_TIMEOUT_MS)];
    // A swap needs both. This fails when the index exists, which is as good.
    await outcome(index, client.createIndex(this.#uid, { primaryKey: 'id' }), stopping);
    await complete(index, client.swapIndexes([{ indexes: [this.#uid, next.#uid], rename: false }]), stopping);
    await complete(index, client.deleteIndex(next.#uid), stopping);
  }

  async size(): Promise<number> {
    return (await this.#index(WRITE_TIMEOUT_MS).getStats()).numberOfDocuments - 1;
  }

  /** Every variant's document, a page at a time. Pages shrink when the heap cannot hold one. */
  async *documents(): AsyncGenerator<Record<string, unknown>[]> {
    const path = `indexes/${this.#uid}/documents/fetch`;
    for (let [offset, limit] = [0, DOCUMENTS_A_PAGE]; ;) {
      let page: ResourceResults<Record<string, unknown>[]>;
      try {
        page = await post(this.address, path, { offset, limit }, WRITE_TIMEOUT_MS);
      } catch (error) {
        if (limit === 1 || codeOf(error) !== 'TOO_LARGE') throw error;
        limit = Math.ceil(limit / 10);
        continue;
      }
      yield page.results.filter(({ id }) => id !== PROGRESS_ID);
      if (page.results.length < limit) return;
      offset += limit - Math.floor(limit * OVERLAP);
    }
  }

  /** Makes the index hold these states, and say that it has reached `revision`. */
  async update(
    states: EntityState[],
    { generation, revision }: Progress,
    stopping: AbortSignal,
  ): Promise<void> {
    const index = this.#index(WRITE_TIMEOUT_MS);
    if (states.length > 0)
      await complete(index, index.deleteDocuments({ filter: vanishedVariants(states) }), stopping);
    const documents = await mapPaced(states, ({ state }) =>
      (state ? documentsOf(state, this.defaultLanguage) : [])
        .map((document) => `${JSON.stringify(document)}\n`)
        .join(''),
    );
    const lines =
      documents.join('') + JSON.stringify({ id: PROGRESS_ID, [`revision${generation}`]: revision });
    // One task, so that progress never runs ahead of the documents. It leaves `build` as it is: an index that
    // was wiped a moment ago then lacks it, and is not taken for whole.
    await complete(
      index,
      index.updateDocumentsFromString(lines, 'application/x-ndjson', { primaryKey: 'id' }),
      stopping,
    );
  }

  search(match: Match, plan: SearchPlan): Promise<RankedPage> {
    return searchTiers({ askAll: this.#asker(SEARCH_TIMEOUT_MS) }, match, plan);
  }

  /** Checks in the same request that the index is still the one that was `seen`. It fails early, and for any cause. */
  searchQuickly(match: Match, plan: SearchPlan, seen: Progress): Promise<RankedPage> {
    const check = (document: ProgressDocument) => {
      const now = this.#progressIn(document);
      if (now?.generation !== seen.generation || now.revision < seen.revision)
        throw new Error('The index has been replaced.');
    };
    return searchTiers({ askAll: this.#asker(PROBE_TIMEOUT_MS), check }, match, plan);
  }

  #asker(timeout: number): Asking['askAll'] {
    return async (all) => {
      const queries = all.map((query) => ({ ...query, indexUid: this.#uid }));
      return (await post<MultiSearchResponse>(this.address, 'multi-search', { queries }, timeout)).results;
    };
  }

  #progressIn({ build, generation = '', ...revisions }: ProgressDocument): Progress | undefined {
    const revision = revisions[`revision${generation}`];
    return build === this.#build && revision !== undefined ? { generation, revision } : undefined;
  }

  #index(timeout: number): Index {
    return this.#client(timeout).index(this.#uid);
  }

  #client(timeout: number): Meilisearch {
    return new Meilisearch({ host: this.address.url, apiKey: this.address.key, timeout });
  }
}

/** Matches the documents of these entities in the languages that they no longer have. */
function vanishedVariants(states: EntityState[]): string[][] {
  const byLanguages = groupBy(states, ({ state }) =>
    JSON.stringify(state?.variants.map(({ language }) => language) ?? []),
  );
  const clauses = Array.from(byLanguages, ([languages, group]) => {
    return `uid IN ${JSON.stringify(group.map(({ uid }) => digest(uid)))} AND language NOT IN ${languages}`;
  });
  return [clauses];
}

/** The client's own `waitTask` cannot be called off when Cadre stops. */
async function outcome(index: Index, enqueued: Promise<EnqueuedTask>, signal: AbortSignal): Promise<Task> {
  const { taskUid } = await enqueued;
  for (let pause = 5; ; pause = Math.min(pause * 1.5, 100)) {
    await sleep(pause, undefined, { signal });
    const task = await index.tasks.getTask(taskUid);
    if (task.status !== 'enqueued' && task.status !== 'processing') return task;
  }
}

async function complete(index: Index, enqueued: Promise<EnqueuedTask>, signal: AbortSignal): Promise<void> {
  const { status, type, error } = await outcome(index, enqueued, signal);
  if (status !== 'succeeded')
    throw new Error(`Meilisearch's ${type} task ${status}: ${error?.message ?? 'no reason given'}`);
}
