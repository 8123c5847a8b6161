import { randomUUID } from 'node:crypto';
import { ApiError, type Change, forEachPaced, unique } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { addFormerCode, type Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import { noSuchCode } from '../model/errors.js';
import type { EntitySource } from './entity-source.js';

/**
 * The entities that one write works on, in memory. A use case loads some and changes them in place; the store
 * then saves and logs the difference. Nothing reaches the graph before that, so a refusal has nothing to undo.
 */
export class Draft {
  readonly #changes = new Map<string, Change<Entity>>();
  /** Entities by the key of their current code, and of any former code that was passed to `load`. */
  readonly #byKey = new Map<string, Entity>();

  constructor(private readonly source: EntitySource) {}

  get changes(): Change<Entity>[] {
    return [...this.#changes.values()];
  }

  async load(codes: Iterable<string>): Promise<void> {
    const keys = new Set<string>();
    await forEachPaced(codes, (code) => {
      if (!this.find(code)) keys.add(keyOf(code));
    });
    await forEachPaced(await this.source.byKeys([...keys]), (stored) => {
      if (this.#changes.has(stored.uid)) return;
      keys.delete(keyOf(stored.code));
      this.#trackStored(stored);
    });
    // The keys that matched no current code may be former codes.
    const holders = await this.source.holdersOf([...keys]);
    await this.loadByUid(holders.map(({ uid }) => uid));
    for (const { key, uid } of holders) {
      const entity = this.findByUid(uid);
      if (entity) this.#byKey.set(key, entity);
    }
  }

  async loadByUid(uids: readonly string[]): Promise<void> {
    const unloaded = unique(uids).filter((uid) => !this.#changes.has(uid));
    await forEachPaced(await this.source.byUids(unloaded), (stored) => {
      this.#trackStored(stored);
    });
  }

  find(code: string): Entity | undefined {
    return this.#byKey.get(keyOf(code));
  }

  findByUid(uid: string): Entity | undefined {
    return this.#changes.get(uid)?.after ?? undefined;
  }

  get(code: string): Entity {
    const entity = this.find(code);
    if (!entity) throw new ApiError('NOT_FOUND', noSuchCode(code));
    return entity;
  }

  add(code: string, type: EntityType): Entity {
    return this.#track(null, { uid: randomUUID(), code, type, variants: [], children: [] });
  }

  rename(entity: Entity, code: string): void {
    const former = entity.code;
    entity.code = code;
    addFormerCode(entity, former);
    this.#track(this.#changes.get(entity.uid)?.before ?? null, entity);
  }

  /** Replaces an entity's whole state, or deletes it. The caller must have loaded it, and must update its parents. */
  put(uid: string, state: Entity | null): void {
    const change = this.#changes.get(uid);
    if (change && this.#byKey.get(change.key)?.uid === uid) this.#byKey.delete(change.key);
    if (state) this.#track(change?.before ?? null, state);
    else if (change) change.after = null;
  }

  /** Forgets everything that was loaded or changed. */
  discard(): void {
    this.#changes.clear();
    this.#byKey.clear();
  }

  /** Loads the parents that these entities had before this write. */
  async loadParents(uids: readonly string[]): Promise<void> {
    if (uids.length > 0) await this.loadByUid(await this.source.parentUids(uids));
  }

  /** Removes entities with their mappings in both directions, and returns the number of mappings removed. */
  async remove(entities: readonly Entity[]): Promise<number> {
    if (entities.length === 0) return 0;
    const removed = new Set(entities.map(({ uid }) => uid));
    await this.loadParents([...removed]);
    let mappings = 0;
    for (const change of this.#changes.values()) {
      const entity = change.after;
      if (!entity) continue;
      const kept = removed.has(entity.uid) ? [] : entity.children.filter(({ uid }) => !removed.has(uid));
      mappings += entity.children.length - kept.length;
      entity.children = kept;
      if (removed.has(entity.uid)) this.put(entity.uid, null);
    }
    return mappings;
  }

  #trackStored(stored: Entity): void {
    this.#track(stored, { ...stored, variants: stored.variants.map((variant) => ({ ...variant })) });
  }

  #track(before: Entity | null, after: Entity): Entity {
    const key = keyOf(after.code);
    this.#changes.set(after.uid, { uid: after.uid, key, before, after });
    this.#byKey.set(key, after);
    return after;
  }
}
