import { collectDefaultMetrics, Histogram, Registry } from 'prom-client';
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

  readonly handlers: Handlers<'getMetrics'> = {
    getMetrics: async () => ({
      result: await this.#registry.metrics(),
      headers: { 'Content-Type': this.#registry.contentType },
    }),
  };

  constructor() {
    collectDefaultMetrics({ register: this.#registry });
  }

  /** Gives the function to call once the request has been answered. */
  startRequest(operation: string): (status: number) => void {
    const stop = this.#durations.startTimer({ operation });
    return (status) => stop({ status });
  }
}
