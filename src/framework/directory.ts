import { type Run, unique } from '../platform/index.js';
import { keyOf } from './model/codes.js';
import type { Entity } from './model/entity.js';
import { referenceTo } from './model/references.js';
import { readRequirements } from './questions/requirements.js';
import { holdersOf, loadEntities, loadEntity } from './store/load.js';
import type { Store } from './store/store.js';

/** The view of an entity that other modules get. Its `uid` stays the same when it is renamed. */
interface DirectoryEntry {
  uid: string;
  code: string;
  type: Entity['type'];
  levels: number[];
  /** The name comes with the language that it is in, which differs from `language` after a fallback. */
  namedIn(language: string): { code: string; name: string; language: string };
}

/** The read-only interface through which other modules look up the framework's entities. */
export class Directory {
  constructor(private readonly store: Store) {}

  /** Loads the entities with these codes, current or former, and returns a function that finds one by its code. */
  byCodes(codes: readonly string[]): Promise<(code: string) => DirectoryEntry | undefined> {
    return this.#read(async (run) => {
      const uids = new Map(
        (await holdersOf(run, unique(codes.map(keyOf)))).map(({ key, uid }) => [key, uid]),
      );
      const entries = await this.#entries(run, [...uids.values()]);
      return (code: string) => entries.get(uids.get(keyOf(code)) ?? '');
    });
  }

  byUids(uids: readonly string[]): Promise<Map<string, DirectoryEntry>> {
    return this.#read((run) => this.#entries(run, uids));
  }

  /** A position with the competencies that it needs, each at the highest level that any of its activities requires. */
  requirementsOf(code: string, language = this.store.defaultLanguage) {
    return this.#read(async (run) => {
      const position = await loadEntity(run, code);
      if (position?.type !== 'POSITION') return undefined;
      const { entity } = await readRequirements(run, code, {
        language,
        defaultLanguage: this.store.defaultLanguage,
      });
      const needs = entity.map((need) => ({ ...codeAndName(need), level: need.level }));
      return { position: this.#entry(position).namedIn(language), needs };
    });
  }

  async #read<Value>(work: (run: Run) => Promise<Value>): Promise<Value> {
    return (await this.store.log.read(work)).value;
  }

  async #entries(run: Run, uids: readonly string[]): Promise<Map<string, DirectoryEntry>> {
    return new Map(
      (await loadEntities(run, unique(uids))).map((entity) => [entity.uid, this.#entry(entity)]),
    );
  }

  #entry(entity: Entity): DirectoryEntry {
    const { uid, code, type, variants } = entity;
    const { defaultLanguage } = this.store;
    return {
      uid,
      code,
      type,
      levels: unique(variants.flatMap(({ levels }) => levels.map(({ number }) => number))).sort(),
      namedIn: (language) => codeAndName(referenceTo(entity, { language, defaultLanguage })),
    };
  }
}

function codeAndName({ entityCode, entityName, language }: ReturnType<typeof referenceTo>) {
  return { code: entityCode, name: entityName, language };
}
