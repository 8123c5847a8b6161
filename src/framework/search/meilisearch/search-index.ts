import { randomBytes } from 'node:crypto';
import {
  type Index,
  Meilisearch,
  MeilisearchApiError,
  type MultiSearchResponse,
  type ResourceResults,
} from 'meilisearch';
import { codeOf, groupBy, mapPaced, type MeilisearchAddress } from '../../../platform/index.js';
import type { Entity } from '../../model/entity.js';
import type { Match, RankedPage, SearchPlan } from '../plan.js';
import { digest } from '../searchable.js';
import { DOCUMENT_FORMAT, documentsOf, INDEX_SETTINGS } from './documents.js';
import { post } from './post.js';
import { searchWithRetries } from './retries.js';
import { waitForSuccess, waitForTask } from './tasks.js';
import type { SearchClient } from './tiers.js';

/** A hash of everything other than the log that the documents depend on. */
const BUILD_HASH = digest(JSON.stringify([DOCUMENT_FORMAT, INDEX_SETTINGS]));

const PROGRESS_ID = 'progress';
const PROBE_TIMEOUT_MS = 1000;
const SEARCH_TIMEOUT_MS = 5000;
const WRITE_TIMEOUT_MS = 30_000;
const DOCUMENTS_PER_PAGE = 2000;
/** Pages overlap by this fraction, because a deletion between two requests shifts later documents to lower offsets. */
const PAGE_OVERLAP = 1 / 20;

/**
 * How far an index has followed the log. Each new index gets a random generation, and the revision is stored in a field
 * named after it. A late write that was meant for the previous index therefore cannot change this one's progress.
 */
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
  /** Null if the entity has been deleted. */
  state: Entity | null;
}

/**
 * The Meilisearch index of one registry. Its progress is stored as a document in the index itself, so that wiping the
 * index also resets the progress.
 */
export class SearchIndex {
  readonly #uid: string;

  constructor(
    private readonly address: MeilisearchAddress,
    readonly epoch: string,
  ) {
    this.#uid = `cadre-framework-${epoch}`;
  }

  /** Returns the index's progress, or undefined if the index is missing or has a different build hash. */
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
    // The task fails if the index does not exist, so its status is ignored.
    await waitForTask(index, index.delete(), stopping);
  }

  async reset(stopping: AbortSignal): Promise<Progress> {
    const generation = randomBytes(4).toString('hex');
    const index = this.#index(WRITE_TIMEOUT_MS);
    await this.delete(stopping);
    await waitForSuccess(index, index.updateSettings(INDEX_SETTINGS), stopping);
    await waitForSuccess(
      index,
      index.addDocuments(
        // `nameLength: -1` ranks the progress document before every variant.
        [
          {
            id: PROGRESS_ID,
            nameLength: -1,
            build: BUILD_HASH,
            generation,
            [`revision${generation}`]: 0,
          },
        ],
        { primaryKey: 'id' },
      ),
      stopping,
    );
    return { generation, revision: 0 };
  }

  /** Returns the index in which a rebuild is prepared while this one keeps serving searches. */
  stagingIndex(): SearchIndex {
    return new SearchIndex(this.address, `${this.epoch}-next`);
  }

  /** The swap is atomic, so every search is served entirely by the old index or by the new one. */
  async replaceWith(staging: SearchIndex, stopping: AbortSignal): Promise<void> {
    const client = this.#client(WRITE_TIMEOUT_MS);
    const index = this.#index(WRITE_TIMEOUT_MS);
    // A swap needs both indexes to exist. This task fails if the live one already does, so its status is ignored.
    await waitForTask(index, client.createIndex(this.#uid, { primaryKey: 'id' }), stopping);
    await waitForSuccess(
      index,
      client.swapIndexes([{ indexes: [this.#uid, staging.#uid], rename: false }]),
      stopping,
    );
    await waitForSuccess(index, client.deleteIndex(staging.#uid), stopping);
  }

  async size(): Promise<number> {
    return (await this.#index(WRITE_TIMEOUT_MS).getStats()).numberOfDocuments - 1;
  }

  /**
   * Yields the documents of all variants, a page at a time. The page size shrinks if a page does not fit in the heap.
   */
  async *documents(): AsyncGenerator<Record<string, unknown>[]> {
    const path = `indexes/${this.#uid}/documents/fetch`;
    let offset = 0;
    let limit = DOCUMENTS_PER_PAGE;
    for (;;) {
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
      offset += limit - Math.floor(limit * PAGE_OVERLAP);
    }
  }

  /** Writes these entity states to the index, and records `revision` as its progress. */
  async update(
    states: EntityState[],
    { generation, revision }: Progress,
    stopping: AbortSignal,
  ): Promise<void> {
    const index = this.#index(WRITE_TIMEOUT_MS);
    if (states.length > 0)
      await waitForSuccess(index, index.deleteDocuments({ filter: removedVariantsFilter(states) }), stopping);
    const documents = await mapPaced(states, ({ state }) =>
      (state ? documentsOf(state) : []).map((document) => `${JSON.stringify(document)}\n`).join(''),
    );
    const lines =
      documents.join('') + JSON.stringify({ id: PROGRESS_ID, [`revision${generation}`]: revision });
    // The documents and the progress go in one task, so that progress is never ahead of the documents. The update omits
    // `build`: if the index was wiped a moment ago, it then has no `build` and is not mistaken for complete.
    await waitForSuccess(
      index,
      index.updateDocumentsFromString(lines, 'application/x-ndjson', { primaryKey: 'id' }),
      stopping,
    );
  }

  search(match: Match, plan: SearchPlan): Promise<RankedPage> {
    return searchWithRetries({ multiSearch: this.#multiSearch(SEARCH_TIMEOUT_MS) }, match, plan);
  }

  /**
   * Searches, and checks in the same request that the index still has the `expected` generation and at least that
   * revision. It has a short time-out and throws on any failure, so the caller needs a fallback.
   */
  searchIfCurrent(match: Match, plan: SearchPlan, expected: Progress): Promise<RankedPage> {
    const checkProgress = (document: ProgressDocument) => {
      const current = this.#progressIn(document);
      if (current?.generation !== expected.generation || current.revision < expected.revision)
        throw new Error('The index has been replaced.');
    };
    return searchWithRetries(
      { multiSearch: this.#multiSearch(PROBE_TIMEOUT_MS), checkProgress },
      match,
      plan,
    );
  }

  #multiSearch(timeout: number): SearchClient['multiSearch'] {
    return async (all) => {
      const queries = all.map((query) => ({ ...query, indexUid: this.#uid }));
      return (await post<MultiSearchResponse>(this.address, 'multi-search', { queries }, timeout)).results;
    };
  }

  #progressIn({ build, generation = '', ...revisions }: ProgressDocument): Progress | undefined {
    const revision = revisions[`revision${generation}`];
    return build === BUILD_HASH && revision !== undefined ? { generation, revision } : undefined;
  }

  #index(timeout: number): Index {
    return this.#client(timeout).index(this.#uid);
  }

  #client(timeout: number): Meilisearch {
    return new Meilisearch({ host: this.address.url, apiKey: this.address.key, timeout });
  }
}

/** Matches the documents of these entities in the languages that they no longer have. */
function removedVariantsFilter(states: EntityState[]): string[][] {
  const byLanguages = groupBy(states, ({ state }) =>
    JSON.stringify(state?.variants.map(({ language }) => language) ?? []),
  );
  const clauses = Array.from(byLanguages, ([languages, group]) => {
    return `uid IN ${JSON.stringify(group.map(({ uid }) => digest(uid)))} AND language NOT IN ${languages}`;
  });
  return [clauses];
}
