import type { Past } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import type { Snapshot } from './snapshot.js';

/** Entities by uid. Null stands for one that is deleted. */
export type Overlay = ReadonlyMap<string, Entity | null>;

/** A snapshot with the whole states of its entities. They come from the log, unless an overlay replaces them. */
export class View {
  constructor(
    readonly snapshot: Snapshot,
    readonly past: Past<Entity>,
    readonly overlay: Overlay = new Map(),
  ) {}

  get revision(): number {
    return this.snapshot.head.revision;
  }

  async with(states: Overlay): Promise<View> {
    if (states.size === 0) return this;
    const snapshot = await this.snapshot.withChanges(this.revision, [states]);
    return new View(snapshot, this.past, new Map([...this.overlay, ...states]));
  }

  /** Those of the entities that exist. */
  async statesOf(uids: readonly string[]): Promise<Map<string, Entity>> {
    const logged = uids.filter((uid) => !this.overlay.has(uid));
    return this.#withOverlay(await this.past.existingAt(logged, this.revision), uids);
  }

  /** Each entity as it is, or as it last was. */
  async lastStates(uids: readonly string[]): Promise<Map<string, Entity>> {
    return this.#withOverlay(await this.past.lastStates(uids, this.revision), uids);
  }

  /** An entity followed by all that is under it, or without a code the whole framework. */
  async subtree(code: string | undefined): Promise<Entity[]> {
    const { snapshot } = this;
    const entities = code === undefined ? snapshot.entities : snapshot.layersFrom(snapshot.get(code)).flat();
    const states = await this.statesOf(entities.map(({ uid }) => uid));
    return entities.flatMap(({ uid }) => states.get(uid) ?? []);
  }

  #withOverlay(states: Map<string, Entity>, uids: readonly string[]): Map<string, Entity> {
    for (const uid of uids) {
      const state = this.overlay.get(uid);
      if (state) states.set(uid, state);
    }
    return states;
  }
}
