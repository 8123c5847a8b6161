import { chunks } from '../collections.js';
import { type Run, runForRows } from '../graph/run.js';
import { statement } from '../graph/statements.js';
import { forEachOverlapped, forEachPaced, mapPaced } from '../pacing.js';

export interface AtRevision<Value> {
  value: Value;
  revision: number;
}

/** Who wrote and who approved a revision that was proposed first. */
export interface Approval {
  proposal: string;
  authors: string[];
  approvers: string[];
}

export interface Heading extends Partial<Approval> {
  revision: number;
  at: string;
  by: string;
  action: string;
  reverts: number | null;
}

/** What one revision did to one record. */
export interface Version<State> {
  uid: string;
  revision: number;
  before: State | null;
  after: State | null;
}

export interface Tally {
  revision: number;
  kind: 'created' | 'updated' | 'deleted';
  count: number;
  uids: string[];
}

export interface Touched {
  uid: string;
  key: string;
  existed: boolean;
  exists: boolean;
}

const STATES_AT = statement<{ uid: string; revision: number; json: string | null }>('platform/log-states-at');
const LAST_STATES = statement<{ json: string | null }>('platform/log-last-states');
const VERSIONS = statement<Version<string>>('platform/log-versions');
const CHANGED_BETWEEN = statement<{ uid: string }>('platform/log-changed-between');
const TOUCHED = statement<Touched>('platform/log-touched');
const HOLDERS = statement<{ uid: string; lastHeld: number }>('platform/log-holders');
const REVISION_AT = statement<{ number: number }>('platform/log-revision-at');
const HEADINGS = statement<Omit<Heading, 'at'> & { at: number; approval: Approval | null }>(
  'platform/log-headings',
);
const TALLIES = statement<Tally>('platform/log-tallies');
const GAPS = statement<{ number: number }>('platform/log-gaps');
const WRITTEN_AT = statement<{ at: number; uids: string[] }>('platform/log-written-at');

/** The driver decodes whatever has arrived in one go, and other requests wait meanwhile. */
const STATES_PER_STATEMENT = 250;

/** Reads one log. Nothing in a complete revision ever changes, so these reads need no lock. */
export class Past<State extends { uid: string }> {
  constructor(
    private readonly log: string,
    private readonly run: Run,
  ) {}

  /** Records that did not exist yet are left out, and those that had been deleted are null. They come in any order. */
  async statesAt(uids: readonly string[], revision: number) {
    const states = new Map<string, AtRevision<State | null>>();
    await forEachOverlapped(chunks(uids, STATES_PER_STATEMENT), async (rows) => {
      const found = await this.run(STATES_AT, { rows, revision });
      await forEachPaced(found, (row) => {
        states.set(row.uid, { revision: row.revision, value: this.#parse(row.json) });
      });
    });
    return states;
  }

  /** Those of the records that existed at a revision. */
  async existingAt(uids: readonly string[], revision: number): Promise<Map<string, State>> {
    const states = await this.statesAt(uids, revision);
    return new Map(Array.from(states).flatMap(([uid, { value }]) => (value ? [[uid, value]] : [])));
  }

  /** Each record as it was at a revision, or as it last was before that. */
  async lastStates(uids: readonly string[], revision: number): Promise<Map<string, State>> {
    const states = await this.lastStatesOf(uids.map((uid) => ({ uid, revision })));
    return new Map(states.flatMap((state) => (state ? [[state.uid, state]] : [])));
  }

  /** The same, each at a revision of its own, in the order asked. */
  async lastStatesOf(records: readonly { uid: string; revision: number }[]): Promise<(State | null)[]> {
    return mapPaced(await runForRows(this.run, LAST_STATES, records), ({ json }) => this.#parse(json));
  }

  /** Newest first. Neither end is included. */
  async versions(uids: readonly string[], range: { after: number; before: number; limit: number }) {
    return mapPaced(await this.run(VERSIONS, { uids, ...range }), (row): Version<State> => ({
      ...row,
      before: this.#parse(row.before),
      after: this.#parse(row.after),
    }));
  }

  async changedBetween(after: number, upTo: number, parts: readonly (keyof State)[]): Promise<string[]> {
    return (await this.run(CHANGED_BETWEEN, { log: this.log, after, upTo, parts })).map(({ uid }) => uid);
  }

  touchedBetween(after: number, upTo: number): Promise<Touched[]> {
    return this.run(TOUCHED, { log: this.log, after, upTo });
  }

  holdersOf(key: string) {
    return this.run(HOLDERS, { log: this.log, key });
  }

  /** The revision that stood at a time, in milliseconds. Before the first it is 0. */
  async revisionAt(at: number): Promise<number> {
    return (await this.run(REVISION_AT, { log: this.log, at }))[0]?.number ?? 0;
  }

  async headings(revisions: readonly number[]): Promise<Heading[]> {
    const rows = await runForRows(this.run, HEADINGS, revisions, { log: this.log });
    return rows.map(({ approval, ...row }) => ({ ...row, ...approval, at: new Date(row.at).toISOString() }));
  }

  /** Each lists up to `listed` of its records. */
  tallies(revisions: readonly number[], listed: number): Promise<Tally[]> {
    return runForRows(this.run, TALLIES, revisions, { log: this.log, listed });
  }

  /** When each record was last written, up to a revision. */
  async writtenAt(uids: readonly string[], revision: number): Promise<Map<string, string>> {
    const times = new Map<string, string>();
    for (const row of await runForRows(this.run, WRITTEN_AT, uids, { revision })) {
      const at = new Date(row.at).toISOString();
      for (const uid of row.uids) times.set(uid, at);
    }
    return times;
  }

  /** The revisions that someone has deleted. */
  async gapsUpTo(upTo: number): Promise<number[]> {
    return (await this.run(GAPS, { log: this.log, upTo })).map(({ number }) => number);
  }

  #parse(json: string | null): State | null {
    return json === null ? null : (JSON.parse(json) as State);
  }
}
