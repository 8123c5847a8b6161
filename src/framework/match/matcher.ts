import { LRUCache } from 'lru-cache';
import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  type AtRevision,
  bestVariant,
  HEAP_BYTES,
  mapPaced,
  pluralise,
  type Run,
} from '../../platform/index.js';
import { bestLevels, type Entity, namesOf } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { batchesOf } from '../store/batches.js';
import type { Store } from '../store/store.js';
import { type Entry, MatchIndex } from './match-index.js';

export interface MatchRequest {
  type: EntityType;
  language: string;
  texts: readonly string[];
  limit: number;
  /** Leaves out the entities whose best name is less similar than this. */
  minNameSimilarity?: number;
  signal?: AbortSignal;
}

interface Indexed {
  entities: readonly SlimEntity[];
  index: MatchIndex;
}

const MAX_MATCHES = 200_000;
const ENTITIES_PER_BATCH = 500;
const KEPT_FOR_MS = 10 * 60_000;

/** Matches free text to entities. It keeps an index for each type and language until one of that type changes. */
export class Matcher {
  readonly #indexes = new LRUCache<string, Indexed>({
    maxSize: Math.floor(HEAP_BYTES / 8),
    sizeCalculation: ({ index }) => index.bytes,
    ttl: KEPT_FOR_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });

  constructor(
    private readonly store: Store,
    private readonly readGraph: Run,
  ) {}

  match(request: MatchRequest): Promise<AtRevision<Schemas['Match'][][]>> {
    const { language, texts, limit, minNameSimilarity = 0, signal } = request;
    return this.store.snapshots.read(async (snapshot) => {
      const entities = snapshot.ofType(request.type);
      if (texts.length * Math.min(limit, entities.length) > MAX_MATCHES) {
        const most = pluralise(MAX_MATCHES, 'result');
        throw new ApiError(
          'LIMIT_EXCEEDED',
          `A request gives at most ${most}. Send fewer texts, or a lower limit.`,
        );
      }
      const index = await this.#indexOf(entities, snapshot, request);
      return mapPaced(texts, (text) => {
        signal?.throwIfAborted();
        return index.rank(text, limit).flatMap(({ entry, score, nameSimilarity }) => {
          const { code = '', variants = [] } = entities[entry] ?? {};
          if (nameSimilarity < minNameSimilarity) return [];
          const name = bestVariant(variants, language, this.store.defaultLanguage)?.name ?? code;
          return { entityCode: code, entityName: name, score: Number(score.toPrecision(4)) };
        });
      });
    });
  }

  /** Snapshots share the entities that did not change, so comparing them by identity shows whether an index is current. */
  async #indexOf(
    entities: readonly SlimEntity[],
    snapshot: Snapshot,
    request: MatchRequest,
  ): Promise<MatchIndex> {
    const key = `${request.type} ${request.language}`;
    const kept = this.#indexes.get(key);
    if (
      kept?.entities.length === entities.length &&
      kept.entities.every((entity, at) => entity === entities[at])
    )
      return kept.index;
    this.#indexes.delete(key);
    const index = await MatchIndex.of(this.#entriesOf(entities, snapshot, request));
    this.#indexes.set(key, { entities, index });
    return index;
  }

  async *#entriesOf(
    entities: readonly SlimEntity[],
    { head: { revision } }: Snapshot,
    { language, signal }: MatchRequest,
  ): AsyncGenerator<Entry[]> {
    const uids = entities.map(({ uid }) => uid);
    const read = async (batch: string[]) => {
      const states = await this.store.log.past.existingAt(batch, revision);
      return batch.map((uid) => entryOf(states.get(uid), language, this.store.defaultLanguage));
    };
    // Neo4j reads each batch while the one before it is indexed.
    let previous: Promise<Entry[]> | undefined;
    for (const batch of await batchesOf(this.readGraph, uids, revision, ENTITIES_PER_BATCH)) {
      signal?.throwIfAborted();
      const current = read(batch);
      // Prevents an unhandled rejection. The error is thrown when this batch is awaited.
      current.catch(() => undefined);
      if (previous) yield await previous;
      previous = current;
    }
    if (previous) yield await previous;
  }
}

function entryOf(entity: Entity | undefined, language: string, defaultLanguage: string): Entry {
  const variants = entity?.variants ?? [];
  const variant = bestVariant(variants, language, defaultLanguage);
  const levels = bestLevels(variants, language, defaultLanguage);
  const texts = [variant?.description, ...levels.flatMap(({ name, description }) => [name, description])];
  return { names: variant ? namesOf(variant) : [], texts: texts.flatMap((text) => text ?? []) };
}
