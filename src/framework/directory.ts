import type { Entity } from './model/entity.js';
import { referenceTo } from './model/references.js';
import { readRequirements } from './questions/requirements.js';
import type { SlimEntity } from './snapshot/slim-entity.js';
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

  /** Returns functions that find entities as they are now. A code may be a current or a former one. */
  async lookup(): Promise<Record<'byCode' | 'byUid', (name: string) => DirectoryEntry | undefined>> {
    const snapshot = await this.store.snapshots.current();
    const entryOf = (entity: SlimEntity | undefined) => entity && this.#entry(entity);
    return {
      byCode: (code) => entryOf(snapshot.find(code)),
      byUid: (uid) => entryOf(snapshot.findSurvivor(uid)),
    };
  }

  /** A position with the competencies that it needs, each at the highest level that any of its activities requires. */
  async requirementsOf(code: string, language = this.store.defaultLanguage) {
    const snapshot = await this.store.snapshots.current();
    const position = snapshot.find(code);
    if (position?.type !== 'POSITION') return undefined;
    const { entity } = await readRequirements(snapshot, code, {
      language,
      defaultLanguage: this.store.defaultLanguage,
    });
    const needs = entity.map((need) => ({ ...codeAndName(need), level: need.level }));
    return { position: this.#entry(position).namedIn(language), needs };
  }

  #entry(entity: SlimEntity): DirectoryEntry {
    const { uid, code, type, definedLevels } = entity;
    const { defaultLanguage } = this.store;
    return {
      uid,
      code,
      type,
      levels: [...definedLevels],
      namedIn: (language) => codeAndName(referenceTo(entity, { language, defaultLanguage })),
    };
  }
}

function codeAndName({ entityCode, entityName, language }: ReturnType<typeof referenceTo>) {
  return { code: entityCode, name: entityName, language };
}
