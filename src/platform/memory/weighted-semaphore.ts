/** A first-in, first-out semaphore. Work starts when its weight fits beside the weight of the work in progress. */
export class WeightedSemaphore {
  readonly #waiting: { weight: number; start: () => void }[] = [];
  #taken = 0;

  constructor(private readonly capacity: number) {}

  /** Holds `weight` until `done` settles. Work that is heavier than the whole capacity runs alone. */
  async acquire(weight: number, done: Promise<unknown>): Promise<void> {
    await new Promise<void>((start) => {
      this.#waiting.push({ weight, start });
      this.#startWaiting();
    });
    void Promise.allSettled([done]).then(() => {
      this.#taken -= weight;
      this.#startWaiting();
    });
  }

  #startWaiting(): void {
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      if (this.#taken > 0 && this.#taken + next.weight > this.capacity) return;
      this.#waiting.shift();
      this.#taken += next.weight;
      next.start();
    }
  }
}
