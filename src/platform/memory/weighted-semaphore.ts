/** Lets work start in the order in which it came, as far as its weights together fit. */
export class WeightedSemaphore {
  readonly #waiting: { weight: number; start: () => void }[] = [];
  #taken = 0;

  constructor(private readonly capacity: number) {}

  /** Holds `weight` until `done` settles. What is heavier than the capacity goes alone. */
  async take(weight: number, done: Promise<unknown>): Promise<void> {
    await new Promise<void>((start) => {
      this.#waiting.push({ weight, start });
      this.#admit();
    });
    void Promise.allSettled([done]).then(() => {
      this.#taken -= weight;
      this.#admit();
    });
  }

  #admit(): void {
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      if (this.#taken > 0 && this.#taken + next.weight > this.capacity) return;
      this.#waiting.shift();
      this.#taken += next.weight;
      next.start();
    }
  }
}
