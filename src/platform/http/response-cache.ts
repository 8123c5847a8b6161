import { Readable } from 'node:stream';
import { LRUCache } from 'lru-cache';
import { Body } from './body.js';
import type { Metrics } from './metrics.js';
import type { AnyReply } from './send-reply.js';

interface Entry {
  version: string;
  reply: AnyReply & { result: Body };
}

/** An upper estimate of the memory that an entry's objects and headers take. */
const OVERHEAD_BYTES = 2000;
/** An entry also keeps a gzip copy, which is made later and is seldom more than a quarter of its size. */
const WITH_COMPRESSED_COPY = 1.25;

/** An LRU cache of serialised responses. Each entry is valid only for the version of the data that it was read at. */
export class ResponseCache {
  readonly #entries: LRUCache<string, Entry>;
  readonly #inFlight = new Map<string, Promise<unknown>>();

  constructor(
    megabytes: number,
    private readonly metrics: Metrics,
  ) {
    const maxSize = megabytes * 2 ** 20;
    this.#entries = new LRUCache({
      maxSize,
      maxEntrySize: maxSize / 4,
      sizeCalculation: ({ reply }, key) =>
        Math.ceil(reply.result.bytes.length * WITH_COMPRESSED_COPY) + key.length * 2 + OVERHEAD_BYTES,
    });
    metrics.watchCache(() => this.#entries.calculatedSize);
  }

  /** Whether a response at this version is cached, or is being loaded. */
  mayHave(key: string, version: string): boolean {
    return this.#entries.peek(key)?.version === version || this.#inFlight.has(version + key);
  }

  /** `load` reads data at `version` or later, so its reply is fresh enough for every request that sees `version`. */
  async getOrLoad(key: string, version: string, load: () => Promise<AnyReply>): Promise<AnyReply> {
    const flightKey = version + key;
    // Concurrent misses for one key wait for the first, so a write does not cause a burst of equal queries.
    if (this.#inFlight.has(flightKey)) await this.#inFlight.get(flightKey);
    const cached = this.#entries.get(key);
    if (cached?.version === version) {
      this.metrics.countCacheLookup('hit');
      return cached.reply;
    }
    const loading = this.#loadAndStore(key, version, load);
    this.#inFlight.set(
      flightKey,
      Promise.allSettled([loading]).then(() => this.#inFlight.delete(flightKey)),
    );
    return loading;
  }

  async #loadAndStore(key: string, version: string, load: () => Promise<AnyReply>): Promise<AnyReply> {
    const { result, ...rest } = await load();
    const isFile = result instanceof Readable || result instanceof Buffer || result instanceof Body;
    if (rest.uncacheable || isFile) return { ...rest, result };
    this.metrics.countCacheLookup('miss');
    const reply = { ...rest, result: Body.of(result) };
    this.#entries.set(key, { version, reply });
    return reply;
  }
}
