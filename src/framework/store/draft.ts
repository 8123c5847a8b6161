import { randomUUID } from 'node:crypto';
import { ApiError, type Change, forEachPaced, type Run } from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import { noSuchCode } from '../model/faults.js';
import { loadEntities, parentUids, uidsByKey } from './load.js';

/**
 * The entities that one write works on, in memory. A use case loads some and changes them in place; the store
 * then saves and logs the difference. Nothing reaches the graph before that, so a refusal has nothing to undo.
 */
export class Draft {
  readonly #changes = new Map<string, Change<Entity>>();
  readonly #byKey = new Map<string, Entity>();

  constructor(private readonly run: Run) {}

  get changes(): Change<Entity>[] {
    return [...this.#changes.values()];
  }

  async load(codes: Iterable<string>): Promise<void> {
    const keys = new Set<string>();
    await forEachPaced(codes, (code) => {
      if (!this.find(code)) keys.add(keyOf(code));
    });
    await this.loadByUid(await uidsByKey(this.run, [...keys]));
  }

  async loadByUid(uids: readonly string[]): Promise<void> {
    const unseen = uids.filter((uid) => !this.#changes.has(uid));
    await forEachPaced(await loadEntities(this.run, unseen), (stored) => {
      this.#track(stored, { ...stored, variants: stored.variants.map((variant) => ({ ...variant })) });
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

  /** Removes entities with their mappings in both directions, and says how many mappings that was. */
  async remove(entities: readonly Entity[]): Promise<number> {
    if (entities.length === 0) return 0;
    const gone = new Set(entities.map(({ uid }) => uid));
    await this.loadByUid(await parentUids(this.run, [...gone]));
    let mappings = 0;
    for (const change of this.#changes.values()) {
      const entity = change.after;
      if (!entity) continue;
      const kept = gone.has(entity.uid) ? [] : entity.children.filter(({ uid }) => !gone.has(uid));
      mappings += entity.children.length - kept.length;
      entity.children = kept;
      if (!gone.has(entity.uid)) continue;
      change.after = null;
      this.#byKey.delete(change.key);
    }
    return mappings;
  }

  #track(before: Entity | null, after: Entity): Entity {
    const key = keyOf(after.code);
    this.#changes.set(after.uid, { uid: after.uid, key, before, after });
    this.#byKey.set(key, after);
    return after;
  }
}
