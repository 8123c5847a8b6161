import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, StartupError } from '../platform/index.js';
import type { LocalMeilisearch } from './local-meilisearch.js';
import type { LocalNeo4j } from './local-neo4j.js';
import { identify, isRunning, type ProcessIdentity } from './process-identity.js';

interface Lock {
  owner: ProcessIdentity;
  engines: (ProcessIdentity & { name?: string })[];
}

/** The contents of `engines.json`. An engine is null when Cadre does not run it itself. */
export interface RunningServices {
  neo4j: LocalNeo4j['address'] | null;
  meilisearch: LocalMeilisearch['address'] | null;
  api: { url: string; token: string; pid: number };
}

const LOCK = 'lock.json';
const RUNNING = 'engines.json';
const SECRETS = 'secrets.json';

/** The folder `CADRE_DATA_DIR`, which one process at a time may lock. Only its owner can read its contents. */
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

  /** What another process has published in the folder, if that process is still running. */
  static async running(path: string): Promise<RunningServices | undefined> {
    const lock = readJson(path, LOCK) as Lock | undefined;
    return lock && (await isRunning(lock.owner))
      ? (readJson(path, RUNNING) as RunningServices | undefined)
      : undefined;
  }

  static storedSecret(path: string, name: string): string | undefined {
    return (readJson(path, SECRETS) as Record<string, string> | undefined)?.[name];
  }

  /** Returns the named secret, which is generated and stored on first use. */
  secret(name: string): string {
    const secrets = readJson(this.path, SECRETS) as Record<string, string> | undefined;
    const stored = secrets?.[name];
    if (stored) return stored;
    const generated = randomBytes(24).toString('hex');
    this.#write(SECRETS, { ...secrets, [name]: generated });
    return generated;
  }

  async recordEngine(name: string, pid: number): Promise<void> {
    const engine = { name, ...(await identify(pid)) };
    this.lock.engines = [...this.lock.engines.filter((other) => other.name !== name), engine];
    this.#write(LOCK, this.lock);
  }

  /** Tells other programs what is running, and how to reach it. */
  publish(running: RunningServices): void {
    this.#write(RUNNING, running);
  }

  release(): void {
    for (const name of [RUNNING, LOCK]) rmSync(join(this.path, name), { force: true });
  }

  #tryLock(): boolean {
    const temporary = this.#writeTemporary(this.lock);
    try {
      // A link, unlike a rename, fails when the target exists, so only one process can take the lock.
      linkSync(temporary, join(this.path, LOCK));
      return true;
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return false;
      throw error;
    } finally {
      rmSync(temporary);
    }
  }

  async #clearStaleLock(report: (line: string) => void): Promise<void> {
    const held = readJson(this.path, LOCK) as Lock | undefined;
    if (!held) return;
    if (await isRunning(held.owner)) {
      throw new StartupError(
        `Cadre is already running on ${this.path} (process ${held.owner.pid}). ` +
          'Stop it first, or set CADRE_DATA_DIR to another folder.',
      );
    }
    for (const engine of held.engines) await this.#waitForExit(engine, report);
    if ((readJson(this.path, LOCK) as Lock | undefined)?.owner.pid === held.owner.pid) this.release();
  }

  /** The engines of a run that crashed are stopping by themselves, which takes them a few seconds. */
  async #waitForExit(engine: ProcessIdentity, report: (line: string) => void): Promise<void> {
    if (await isRunning(engine)) report(`Waiting for process ${engine.pid} of the last run to end...`);
    const deadline = Date.now() + 40_000;
    while (await isRunning(engine)) {
      if (Date.now() > deadline)
        throw new StartupError(`Process ${engine.pid} still uses ${this.path}. Stop it first.`);
      await sleep(200);
    }
  }

  #write(name: string, content: object): void {
    renameSync(this.#writeTemporary(content), join(this.path, name));
  }

  #writeTemporary(content: object): string {
    const file = join(this.path, `draft-${process.pid}.json`);
    writeFileSync(file, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flush: true });
    return file;
  }
}

function readJson(folder: string, name: string): unknown {
  const file = join(folder, name);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}
