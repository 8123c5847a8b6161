import { randomUUID } from 'node:crypto';
import pLimit from 'p-limit';
import type { Vault } from '../../../platform/index.js';
import { type Collections, openCollections, type PeopleVersion, sequenceOrder } from '../collections.js';
import { type MatchKeys, matchKeysOf } from './match-keys.js';
import type { Person } from './person.js';
import type { IdentitySchema } from './schema.js';

/** What lists, counts and the recognition of a person need. */
export interface RosterEntry extends Pick<Person, 'uin' | 'status' | 'position' | 'centreId'>, MatchKeys {
  /** A level of 0 stands for a competency that is held without one. */
  levels: [uid: string, level: number][];
}

const VERSION = 'people';
const NEVER_CHANGED: PeopleVersion = { name: VERSION, sequence: 0, recent: [] };
const RECENT_CHANGES = 200;

/**
 * Everybody, in memory. People are sealed, so Neo4j can neither filter nor count them. Each change numbers the records
 * that it saves, which lets an instance read only what is new to it.
 */
export class Roster {
  readonly #oneUpdateAtATime = pLimit(1);
  readonly #strings = new Map<string, string>();
  #loaded: { version: PeopleVersion; entries: ReadonlyMap<string, RosterEntry> } | undefined;

  constructor(
    private readonly vault: Vault,
    private readonly schema: IdentitySchema,
  ) {}

  /** By UIN. It includes every change that has been committed, and so may also be called inside `Vault.change`. */
  current(): Promise<ReadonlyMap<string, RosterEntry>> {
    return this.#oneUpdateAtATime(async () => {
      const known = this.#loaded;
      const lastChange = known?.version.recent.at(-1);
      const latest = await openCollections(this.vault).versions.get(VERSION);
      if (known && lastChange === latest?.recent.at(-1)) return known.entries;
      // Taking the lock waits for a commit that is under way, so all the records of this version can then be read.
      const version =
        (await this.vault.write((run) => openCollections(this.vault, run).versions.getForUpdate(VERSION))) ??
        NEVER_CHANGED;
      // After an erasure or a restore, the last change that this instance knows of is no longer listed.
      const base = version.recent.includes(lastChange ?? '') ? known : undefined;
      const entries = new Map(base?.entries);
      for await (const people of openCollections(this.vault).people.batches(
        sequenceOrder(base && base.version.sequence + 1),
      ))
        for (const person of people) entries.set(person.uin, this.#entryOf(person));
      this.#loaded = { version, entries };
      return entries;
    });
  }

  #entryOf(person: Person): RosterEntry {
    const { uin, status, position, centreId, competencies } = person;
    return {
      uin,
      status,
      position,
      centreId,
      levels: competencies.map(({ uid, level }) => [this.#shared(uid), level ?? 0]),
      ...matchKeysOf(this.schema, person),
    };
  }

  /** Thousands of people hold the same competencies, and each record brings its own copy of their uids. */
  #shared(text: string): string {
    if (!this.#strings.has(text)) this.#strings.set(text, text);
    return this.#strings.get(text) ?? text;
  }
}

/** The version that the current `Vault.change` is to save, after the records that it numbers. */
export async function nextVersion(
  { versions }: Collections,
  { isErasure = false } = {},
): Promise<PeopleVersion> {
  const { sequence, recent } = (await versions.get(VERSION)) ?? NEVER_CHANGED;
  const kept = isErasure ? [] : recent.slice(1 - RECENT_CHANGES);
  return { name: VERSION, sequence: sequence + 1, recent: [...kept, randomUUID()] };
}
