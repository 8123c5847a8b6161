/** Steps that undo a start-up, run in reverse order. One that fails does not keep the rest from running. */
export class Teardown {
  readonly #steps: (() => unknown)[] = [];

  add(step: () => unknown): void {
    this.#steps.push(step);
  }

  async run(): Promise<void> {
    const step = this.#steps.pop();
    if (!step) return;
    try {
      await step();
    } finally {
      await this.run();
    }
  }

  /** Runs `start`, and runs the steps added so far if it fails. */
  async onFailure<Started>(start: () => Promise<Started>): Promise<Started> {
    try {
      return await start();
    } catch (error) {
      await this.run();
      throw error;
    }
  }
}
