import { ApiError, forEachPaced, type Head, unique } from '../../platform/index.js';
import { keyOf, sortKeyOf } from '../model/codes.js';
import type { Entity } from '../model/entity.js';
import { ENTITY_TYPES, type EntityType } from '../model/entity-types.js';
import { noSuchCode } from '../model/errors.js';
import { inCodeOrder, type SlimEntity, slimEntityOf } from './slim-entity.js';

/** Entities by uid. Null stands for one that was deleted. */
export type States = Iterable<readonly [uid: string, state: Entity | null]>;
export type StateBatches = AsyncIterable<States>;

export interface Mapping {
  child: SlimEntity;
  levels: readonly number[];
}

/**
 * The whole framework at one revision, without its long texts. It never changes, so a report can take as long as it
 * likes, and neither waits for a writer nor delays one. A later snapshot shares the entities that stayed the same.
 */
export class Snapshot {
  #byFormerKey: Map<string, SlimEntity> | undefined;
  #byFormerUid: Map<string, SlimEntity> | undefined;

  private constructor(
    readonly head: Pick<Head, 'epoch' | 'revision'>,
    /** In the order of their codes. */
    readonly entities: readonly SlimEntity[],
    private readonly byId: readonly (SlimEntity | undefined)[],
    /** Shared with later snapshots, which only add to it. */
    private readonly ids: Map<string, number>,
  ) {}

  static empty(epoch: string): Snapshot {
    return new Snapshot({ epoch, revision: 0 }, [], [], new Map());
  }

  /** A snapshot of just these entities. */
  static of(entities: readonly Entity[]): Promise<Snapshot> {
    return Snapshot.empty('').withChanges(0, [entities.map((entity) => [entity.uid, entity] as const)]);
  }

  /** The snapshot of a later revision, given the state of each entity that has changed since this one. */
  async withChanges(revision: number, batches: StateBatches | States[]): Promise<Snapshot> {
    const { ids } = this;
    const byId = [...this.byId];
    const idOf = (uid: string) => {
      const id = ids.get(uid) ?? ids.size;
      if (id === ids.size) ids.set(uid, id);
      // Keeps the array dense, since V8 turns one with many holes into a hash table.
      while (byId.length <= id) byId.push(undefined);
      return id;
    };
    const added: SlimEntity[] = [];
    for await (const batch of batches) {
      await forEachPaced(batch, ([uid, state]) => {
        const id = idOf(uid);
        const entity = state ? slimEntityOf(state, idOf) : undefined;
        byId[id] = entity;
        if (entity && !this.byId[id]) added.push(entity);
      });
    }
    // Nearly all are in order already, which makes the sort take linear time.
    const kept = this.entities.map(({ id }) => byId[id]).filter((entity) => entity !== undefined);
    return new Snapshot(
      { epoch: this.head.epoch, revision },
      kept.concat(added).sort(inCodeOrder),
      byId,
      ids,
    );
  }

  ofType(type: EntityType | undefined): readonly SlimEntity[] {
    return type ? this.entities.filter((entity) => entity.type === type) : this.entities;
  }

  findByUid(uid: string): SlimEntity | undefined {
    return this.byId[this.ids.get(uid) ?? -1];
  }

  /** The entity that has this uid, or else the one that it was merged into. */
  findSurvivor(uid: string | undefined): SlimEntity | undefined {
    const entity = this.findByUid(uid ?? '');
    if (entity || uid === undefined) return entity;
    this.#byFormerUid ??= new Map(
      this.entities.flatMap((each) => each.formerUids?.map((former) => [former, each] as const) ?? []),
    );
    return this.#byFormerUid.get(uid);
  }

  /** The entity that has this code, or else the one that was renamed from it. */
  find(code: string): SlimEntity | undefined {
    const sortKey = sortKeyOf(code);
    let low = 0;
    for (let high = this.entities.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((this.entities[middle]?.sortKey ?? '') < sortKey) low = middle + 1;
      else high = middle;
    }
    if (this.entities[low]?.sortKey === sortKey) return this.entities[low];
    this.#byFormerKey ??= new Map(
      this.entities.flatMap(
        (entity) => entity.formerCodes?.map((former) => [keyOf(former), entity] as const) ?? [],
      ),
    );
    return this.#byFormerKey.get(keyOf(code));
  }

  get(code: string): SlimEntity {
    const entity = this.find(code);
    if (!entity) throw new ApiError('NOT_FOUND', noSuchCode(code));
    return entity;
  }

  /** In their author's order. A mapping between the wrong types, which is possible without the guard, is left out. */
  mappingsOf({ type, childIds, childLevels }: SlimEntity): Mapping[] {
    const mappings: Mapping[] = [];
    childIds.forEach((id, index) => {
      const child = this.byId[id];
      if (child?.type === ENTITY_TYPES[type].child)
        mappings.push({ child, levels: childLevels[index] ?? [] });
    });
    return mappings;
  }

  /** Each child of these entities, once. */
  childrenOf(parents: readonly SlimEntity[]): SlimEntity[] {
    return unique(parents.flatMap((parent) => this.mappingsOf(parent).map(({ child }) => child)));
  }

  /** Each parent of these entities, once, in the order of their codes. */
  parentsOf(children: readonly SlimEntity[]): SlimEntity[] {
    const types = new Map(children.map(({ id, type }) => [id, type]));
    return this.entities.filter(({ type, childIds }) =>
      childIds.some((id) => types.get(id) === ENTITY_TYPES[type].child),
    );
  }

  /** Some entities, their parents, the parents of those, and so on. */
  layersAbove(roots: SlimEntity[]): SlimEntity[][] {
    const layers: SlimEntity[][] = [];
    for (let layer = roots; layer.length > 0; layer = this.parentsOf(layer)) layers.push(layer);
    return layers;
  }

  /** An entity, its children, their children, and so on: one list for each layer that has any. */
  layersFrom(root: SlimEntity): SlimEntity[][] {
    const layers: SlimEntity[][] = [];
    for (let layer = [root]; layer.length > 0; layer = this.childrenOf(layer)) layers.push(layer);
    return layers;
  }
}
