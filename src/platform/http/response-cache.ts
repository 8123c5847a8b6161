import { Readable } from 'node:stream';
import { LRUCache } from 'lru-cache';
import { Body } from './body.js';
import type { AnyReply } from './envelope.js';
import type { Metrics } from './metrics.js';

interface Answer {
  version: string;
  reply: AnyReply & { result: Body };
}

/** A generous guess at an entry's objects and headers. */
const OVERHEAD_BYTES = 2000;
/** The compressed copy is made later, and is seldom a quarter of the size. */
const WITH_COMPRESSED_COPY = 1.25;

/** Finished answers, each under the version of the data that it was read at. The least recently used go first. */
export class ResponseCache {
  readonly #answers: LRUCache<string, Answer>;
  readonly #underWay = new Map<string, Promise<unknown>>();

  constructor(
    megabytes: number,
    private readonly metrics: Metrics,
  ) {
    const maxSize = megabytes * 2 ** 20;
    this.#answers = new LRUCache({
      maxSize,
      maxEntrySize: maxSize / 4,
      sizeCalculation: ({ reply }, question) =>
        Math.ceil(reply.result.bytes.length * WITH_COMPRESSED_COPY) + question.length * 2 + OVERHEAD_BYTES,
    });
    metrics.watchCache(() => this.#answers.calculatedSize);
  }

  /** `ask` reads at `version` or later. So its reply will do for anyone who finds the data still at `version`. */
  async answer(question: string, version: string, ask: () => Promise<AnyReply>): Promise<AnyReply> {
    const flight = version + question;
    // After a write, all who want the same tree wait for the first of them.
    await this.#underWay.get(flight);
    const kept = this.#answers.get(question);
    if (kept?.version === version) {
      this.metrics.countCacheLookup('hit');
      return kept.reply;
    }
    const asking = this.#askAndKeep(question, version, ask);
    this.#underWay.set(
      flight,
      Promise.allSettled([asking]).then(() => this.#underWay.delete(flight)),
    );
    return asking;
  }

  async #askAndKeep(question: string, version: string, ask: () => Promise<AnyReply>): Promise<AnyReply> {
    const { result, ...rest } = await ask();
    const isFile = result instanceof Readable || result instanceof Buffer || result instanceof Body;
    if (rest.uncacheable || isFile) return { ...rest, result };
    this.metrics.countCacheLookup('miss');
    const reply = { ...rest, result: Body.of(result) };
    this.#answers.set(question, { version, reply });
    return reply;
  }
}
