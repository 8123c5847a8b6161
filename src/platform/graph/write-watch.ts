import { randomUUID } from 'node:crypto';
import type { Driver, Session, Transaction } from 'neo4j-driver';
import { rowsOf } from './rows.js';
import { statement } from './statements.js';

interface Watched {
  transactionId: string;
  purpose: string | null;
  writeId: string | null;
  vouchesFor: string[] | null;
}

export const WATCHED_TRANSACTIONS = statement<Watched>('platform/transactions-watched');
const TERMINATE = statement('platform/transactions-terminate');

/** Instances judge each other by these two numbers, so every release must keep them. */
const ROUND_MS = 2000;
/** Rounds are counted rather than time, so that a pause of Neo4j or of this process is not held against a writer. */
const MAX_SILENT_ROUNDS = 9;
const VOUCHER_TIMEOUT_MS = 5 * 60_000;

/**
 * Frees the locks of an instance that is frozen or cut off. Neo4j does not show whether a transaction's client is
 * alive, so an instance with slow work opens a new voucher each round: a transaction whose metadata lists the
 * instance's open writes. In it, the instance terminates the writes that have had no new voucher for many rounds.
 * Short work sends nothing, and a transaction without a `writeId`, such as an older Cadre's, is never terminated.
 */
export class WriteWatch {
  /** When each piece of work in progress began, by its id. */
  readonly #open = new Map<string, number>();
  readonly #timer = setInterval(() => void this.#round(), ROUND_MS).unref();
  #silences = new Map<string, { vouchers: string; rounds: number }>();
  #countedAt = 0;
  #voucher: Session | undefined;

  constructor(
    private readonly driver: Driver,
    private readonly database: string,
  ) {}

  /** Vouches for `work` until it ends. A transaction that it opens puts `writeId` in its metadata. */
  async during<Value>(work: (writeId: string) => Promise<Value>): Promise<Value> {
    const writeId = randomUUID();
    this.#open.set(writeId, performance.now());
    try {
      return await work(writeId);
    } finally {
      this.#open.delete(writeId);
    }
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  async #round(): Promise<void> {
    const previous = this.#voucher;
    const slowSince = performance.now() - ROUND_MS;
    const vouchesFor = [...this.#open].filter(([, since]) => since < slowSince).map(([writeId]) => writeId);
    this.#voucher = undefined;
    // A round that fails is made up for by the next, and the heartbeat reports an outage.
    if (vouchesFor.length > 0) await this.#vouch(vouchesFor).catch(() => undefined);
    else this.#silences.clear();
    // The previous voucher is closed last, so that a live write is never seen without one.
    await previous?.close().catch(() => undefined);
  }

  async #vouch(vouchesFor: string[]): Promise<void> {
    this.#voucher = this.driver.session({ database: this.database, defaultAccessMode: 'WRITE' });
    const metadata = { app: 'cadre', vouchesFor };
    const voucher: Transaction = this.#voucher.beginTransaction({ metadata, timeout: VOUCHER_TIMEOUT_MS });
    const sentAt = performance.now();
    const rows = await rowsOf<Watched>(voucher.run(WATCHED_TRANSACTIONS.text, { database: this.database }));
    // The rounds that a pause has held up are answered together, so they count as one.
    if (sentAt < this.#countedAt) return;
    this.#countedAt = performance.now();
    const transactionIds = this.#countSilences(rows);
    if (transactionIds.length > 0) await voucher.run(TERMINATE.text, { transactionIds });
  }

  /** Returns the transactions that have been silent for too long. */
  #countSilences(rows: Watched[]): string[] {
    const before = this.#silences;
    this.#silences = new Map();
    for (const { transactionId, writeId } of rows) {
      if (writeId === null) continue;
      const vouchers = rows
        .flatMap((row) => (row.vouchesFor?.includes(writeId) ? row.transactionId : []))
        .join();
      const last = before.get(transactionId);
      this.#silences.set(transactionId, {
        vouchers,
        rounds: last?.vouchers === vouchers ? last.rounds + 1 : 0,
      });
    }
    return [...this.#silences].filter(([, { rounds }]) => rounds >= MAX_SILENT_ROUNDS).map(([id]) => id);
  }
}
