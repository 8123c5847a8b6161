import { type Run, unique } from '../platform/index.js';
import { keyOf } from './model/codes.js';
import type { Entity } from './model/entity.js';
import { referenceTo } from './model/references.js';
import { readRequirements } from './questions/requirements.js';
import { holdersOf, loadEntities, loadEntity } from './store/load.js';
import type { Store } from './store/store.js';

/** An entity as another module knows it. Its `uid` outlasts a rename. */
interface Listing {
  uid: string;
  code: string;
  type: Entity['type'];
  levels: number[];
  /** With the language that the name is in, which after fallback is another. */
  namedIn(language: string): { code: string; name: string; language: string };
}

/** What other modules may ask of the framework. */
export class Directory {
  constructor(private readonly store: Store) {}

  /** Gives a way to look up each of these codes, present or former. */
  byCodes(codes: readonly string[]): Promise<(code: string) => Listing | undefined> {
    return this.#read(async (run) => {
      const uids = new Map(
        (await holdersOf(run, unique(codes.map(keyOf)))).map(({ key, uid }) => [key, uid]),
      );
      const listings = await this.#listings(run, [...uids.values()]);
      return (code: string) => listings.get(uids.get(keyOf(code)) ?? '');
    });
  }

  byUids(uids: readonly string[]): Promise<Map<string, Listing>> {
    return this.#read((run) => this.#listings(run, uids));
  }

  /** A position with the competencies that it needs, each at the highest level asked for. */
  requirementsOf(code: string, language = this.store.defaultLanguage) {
    return this.#read(async (run) => {
      const position = await loadEntity(run, code);
      if (position?.type !== 'POSITION') return undefined;
      const { entity } = await readRequirements(run, code, {
        language,
        defaultLanguage: this.store.defaultLanguage,
      });
      const needs = entity.map((need) => ({ ...namedAs(need), level: need.level }));
      return { position: this.#listing(position).namedIn(language), needs };
    });
  }

  async #read<Value>(question: (run: Run) => Promise<Value>): Promise<Value> {
    return (await this.store.log.read(question)).value;
  }

  async #listings(run: Run, uids: readonly string[]): Promise<Map<string, Listing>> {
    return new Map(
      (await loadEntities(run, unique(uids))).map((entity) => [entity.uid, this.#listing(entity)]),
    );
  }

  #listing(entity: Entity): Listing {
    const [{ uid, code, type, variants }, { defaultLanguage }] = [entity, this.store];
    return {
      uid,
      code,
      type,
      levels: unique(variants.flatMap(({ levels }) => levels.map(({ number }) => number))).sort(),
      namedIn: (language) => namedAs(referenceTo(entity, { language, defaultLanguage })),
    };
  }
}

function namedAs({ entityCode, entityName, language }: ReturnType<typeof referenceTo>) {
  return { code: entityCode, name: entityName, language };
}
