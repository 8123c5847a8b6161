import { messageOf } from './errors.js';
import type { Logger } from './logger.js';

/** Runs `work` at an interval and when woken, never twice at once. A failure that repeats is logged only once. */
export class BackgroundJob {
  readonly #stopping = new AbortController();
  #loop: Promise<void> | undefined;
  #woken = false;
  #endPause: (() => void) | undefined;
  #failure: string | undefined;

  constructor(
    private readonly name: string,
    private readonly intervalMs: number,
    private readonly logger: Logger,
    private readonly work: (stopping: AbortSignal) => Promise<unknown>,
  ) {}

  get stopping(): AbortSignal {
    return this.#stopping.signal;
  }

  start(): void {
    this.#loop = this.#run();
  }

  wake(): void {
    this.#woken = true;
    this.#endPause?.();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    this.wake();
    await this.#loop;
  }

  async #run(): Promise<void> {
    while (!this.#stopping.signal.aborted) {
      this.#woken = false;
      await this.#attempt();
      await this.#pause();
    }
  }

  async #attempt(): Promise<void> {
    try {
      await this.work(this.#stopping.signal);
      if (this.#failure !== undefined) this.logger.info({ job: this.name }, 'background job recovered');
      this.#failure = undefined;
    } catch (error) {
      if (this.#stopping.signal.aborted || this.#failure === messageOf(error)) return;
      this.#failure = messageOf(error);
      this.logger.warn({ job: this.name, err: error }, 'background job failed, and will be tried again');
    }
  }

  async #pause(): Promise<void> {
    if (this.#woken) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#endPause = resolve;
      timer = setTimeout(resolve, this.intervalMs);
    });
    clearTimeout(timer);
  }
}
