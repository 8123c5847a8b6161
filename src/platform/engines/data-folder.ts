import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, StartupError } from '../errors.js';
import { identify, isRunning, type ProcessIdentity } from './process-identity.js';

interface Lock {
  owner: ProcessIdentity;
  engines: ProcessIdentity[];
}

const LOCK = 'lock.json';
const RUNNING = 'engines.json';
const SECRETS = 'secrets.json';

/** `CADRE_DATA_DIR`, held by one process at a time. Only its owner can read what is in it. */
export class DataFolder {
  private constructor(
    readonly path: string,
    private readonly lock: Lock,
  ) {}

  static async claim(path: string, report: (line: string) => void): Promise<DataFolder> {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    const folder = new DataFolder(path, { owner: await identify(process.pid), engines: [] });
    while (!folder.#tryLock()) await folder.#clearStaleLock(report);
    return folder;
  }

  /** Generated on first use, and the same ever after. */
  secret(name: string): string {
    const secrets = this.#read(SECRETS) as Record<string, string> | undefined;
    const kept = secrets?.[name];
    if (kept) return kept;
    const generated = randomBytes(24).toString('hex');
    this.#write(SECRETS, { ...secrets, [name]: generated });
    return generated;
  }

  async recordEngine(pid: number): Promise<void> {
    this.lock.engines.push(await identify(pid));
    this.#write(LOCK, this.lock);
  }

  /** Tells other programs what is running, and how to reach it. */
  publish(running: object): void {
    this.#write(RUNNING, running);
  }

  release(): void {
    for (const name of [RUNNING, LOCK]) rmSync(join(this.path, name), { force: true });
  }

  #tryLock(): boolean {
    const draft = this.#draft(this.lock);
    try {
      // Unlike a rename, a link fails when its name is taken.
      linkSync(draft, join(this.path, LOCK));
      return true;
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return false;
      throw error;
    } finally {
      rmSync(draft);
    }
  }

  async #clearStaleLock(report: (line: string) => void): Promise<void> {
    const held = this.#read(LOCK) as Lock | undefined;
    if (!held) return;
    if (await isRunning(held.owner)) {
      throw new StartupError(
        `Cadre is already running on ${this.path} (process ${held.owner.pid}). ` +
          'Stop it first, or set CADRE_DATA_DIR to another folder.',
      );
    }
    for (const engine of held.engines) await this.#awaitEnd(engine, report);
    if ((this.#read(LOCK) as Lock | undefined)?.owner.pid === held.owner.pid) this.release();
  }

  /** The engines of a run that crashed are stopping by themselves, which takes them a few seconds. */
  async #awaitEnd(engine: ProcessIdentity, report: (line: string) => void): Promise<void> {
    if (await isRunning(engine)) report(`Waiting for process ${engine.pid} of the last run to end...`);
    const deadline = Date.now() + 40_000;
    while (await isRunning(engine)) {
      if (Date.now() > deadline)
        throw new StartupError(`Process ${engine.pid} still uses ${this.path}. Stop it first.`);
      await sleep(200);
    }
  }

  #read(name: string): unknown {
    const file = join(this.path, name);
    return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  }

  #write(name: string, content: object): void {
    renameSync(this.#draft(content), join(this.path, name));
  }

  #draft(content: object): string {
    const file = join(this.path, `draft-${process.pid}.json`);
    writeFileSync(file, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flush: true });
    return file;
  }
}
