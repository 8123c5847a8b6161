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

/** `engines.json`. An engine is null when Cadre does not run it itself. */
export interface Running {
  neo4j: LocalNeo4j['address'] | null;
  meilisearch: LocalMeilisearch['address'] | null;
  api: { url: string; token: string; pid: number };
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

  /** What another process has published in the folder, if that process is still running. */
  static async running(path: string): Promise<Running | undefined> {
    const lock = readJson(path, LOCK) as Lock | undefined;
    return lock && (await isRunning(lock.owner))
      ? (readJson(path, RUNNING) as Running | undefined)
      : undefined;
  }

  static keptSecret(path: string, name: string): string | undefined {
    return (readJson(path, SECRETS) as Record<string, string> | undefined)?.[name];
  }

  /** Generated on first use, and the same ever after. */
  secret(name: string): string {
    const secrets = readJson(this.path, SECRETS) as Record<string, string> | undefined;
    const kept = secrets?.[name];
    if (kept) return kept;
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
  publish(running: Running): void {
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
    const held = readJson(this.path, LOCK) as Lock | undefined;
    if (!held) return;
    if (await isRunning(held.owner)) {
      throw new StartupError(
        `Cadre is already running on ${this.path} (process ${held.owner.pid}). ` +
          'Stop it first, or set CADRE_DATA_DIR to another folder.',
      );
    }
    for (const engine of held.engines) await this.#awaitEnd(engine, report);
    if ((readJson(this.path, LOCK) as Lock | undefined)?.owner.pid === held.owner.pid) this.release();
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

  #write(name: string, content: object): void {
    renameSync(this.#draft(content), join(this.path, name));
  }

  #draft(content: object): string {
    const file = join(this.path, `draft-${process.pid}.json`);
    writeFileSync(file, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flush: true });
    return file;
  }
}

function readJson(folder: string, name: string): unknown {
  const file = join(folder, name);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}
