import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Handlers } from './operation.js';

/** Histogram buckets, from the time of a cached tree to that of a large upload. */
const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120];

/** A value of null cannot be known just now, and is left out. */
export interface GaugeReading {
  name: string;
  help: string;
  value: number | boolean | null;
}

/** This instance's metrics, in Prometheus's text format. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #durations = new Histogram({
    name: 'cadre_request_duration_seconds',
    help: 'How long requests took to answer.',
    labelNames: ['operation', 'status'],
    buckets: SECONDS,
    registers: [this.#registry],
  });

  readonly #cacheLookups = new Counter({
    name: 'cadre_cache_lookups_total',
    help: 'Answers that came from the cache, and those that had to be read.',
    labelNames: ['outcome'],
    registers: [this.#registry],
  });

  readonly handlers: Handlers<'getMetrics'> = {
    getMetrics: async () => {
      const registry = Registry.merge([this.#registry, gaugesOf(await this.readGauges())]);
      return {
        result: Buffer.from(await registry.metrics()),
        headers: { 'Content-Type': registry.contentType },
      };
    },
  };

  constructor(private readonly readGauges: () => Promise<GaugeReading[]>) {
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

  /** Returns the function to call when the response has been sent. */
  startRequest(operation: string): (status: number) => void {
    const stop = this.#durations.startTimer({ operation });
    return (status) => stop({ status });
  }
}

function gaugesOf(readings: GaugeReading[]): Registry {
  const registry = new Registry();
  for (const { name, help, value } of readings) {
    if (value !== null) new Gauge({ name, help, registers: [registry] }).set(Number(value));
  }
  return registry;
}
