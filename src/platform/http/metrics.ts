import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Handlers } from './operation.js';

/** This instance's figures, in Prometheus's text format. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #durations = new Histogram({
    name: 'cadre_request_duration_seconds',
    help: 'How long requests took to answer.',
    labelNames: ['operation', 'status'],
    registers: [this.#registry],
  });

  readonly #cacheLookups = new Counter({
    name: 'cadre_cache_lookups_total',
    help: 'Answers that came from the cache, and those that had to be read.',
    labelNames: ['outcome'],
    registers: [this.#registry],
  });

  readonly handlers: Handlers<'getMetrics'> = {
    getMetrics: async () => ({
      result: Buffer.from(await this.#registry.metrics()),
      headers: { 'Content-Type': this.#registry.contentType },
    }),
  };

  constructor() {
    collectDefaultMetrics({ register: this.#registry });
  }

  countCacheLookup(outcome: 'hit' | 'miss'): void {
    this.#cacheLookups.inc({ outcome });
  }

  watchCache(bytes: () => number): void {
    new Gauge({
      name: 'cadre_cache_bytes',
      help: 'The memory that cached answers take.',
      registers: [this.#registry],
      collect() {
        this.set(bytes());
      },
    });
  }

  /** Gives the function to call once the request has been answered. */
  startRequest(operation: string): (status: number) => void {
    const stop = this.#durations.startTimer({ operation });
    return (status) => stop({ status });
  }
}
