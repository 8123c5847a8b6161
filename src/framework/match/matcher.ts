import { LRUCache } from 'lru-cache';
import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  type AtRevision,
  bestVariant,
  HEAP_BYTES,
  mapPaced,
  pluralise,
} from '../../platform/index.js';
import { bestLevels, type Entity, namesOf } from '../model/entity.js';
import type { EntityType } from '../model/entity-types.js';
import { isRetired } from '../model/retirement.js';
import type { SlimEntity } from '../snapshot/slim-entity.js';
import type { Snapshot } from '../snapshot/snapshot.js';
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
  /** The uid of each entry of the index. */
  uids: string[];
}

const MAX_MATCHES = 200_000;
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

  constructor(private readonly store: Store) {}

  match(request: MatchRequest): Promise<AtRevision<Schemas['Match'][][]>> {
    const { language, texts, limit, minNameSimilarity = 0, signal } = request;
    return this.store.snapshots.read(async (snapshot) => {
      const entities = snapshot.ofType(request.type).filter((entity) => !isRetired(entity));
      if (texts.length * Math.min(limit, entities.length) > MAX_MATCHES) {
        const most = pluralise(MAX_MATCHES, 'result');
        throw new ApiError(
          'LIMIT_EXCEEDED',
          `A request gives at most ${most}. Send fewer texts, or a lower limit.`,
        );
      }
      const { index, uids } = await this.#indexOf(entities, snapshot, request);
      return mapPaced(texts, (text) => {
        signal?.throwIfAborted();
        return index.rank(text, limit).flatMap(({ entry, score, nameSimilarity }) => {
          const { code = '', variants = [] } = snapshot.findByUid(uids[entry] ?? '') ?? {};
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
  ): Promise<Indexed> {
    const key = `${request.type} ${request.language}`;
    const kept = this.#indexes.get(key);
    if (
      kept?.entities.length === entities.length &&
      kept.entities.every((entity, at) => entity === entities[at])
    )
      return kept;
    this.#indexes.delete(key);
    const uids: string[] = [];
    const indexed = {
      entities,
      uids,
      index: await MatchIndex.of(this.#entriesOf(entities, snapshot, request, uids)),
    };
    this.#indexes.set(key, indexed);
    return indexed;
  }

  async *#entriesOf(
    entities: readonly SlimEntity[],
    snapshot: Snapshot,
    { language, signal }: MatchRequest,
    uids: string[],
  ): AsyncGenerator<Entry[]> {
    for await (const states of this.store.snapshots.statesOf(entities, snapshot)) {
      signal?.throwIfAborted();
      uids.push(...states.map(({ uid }) => uid));
      yield states.map((state) => entryOf(state, language, this.store.defaultLanguage));
    }
  }
}

function entryOf({ variants }: Entity, language: string, defaultLanguage: string): Entry {
  const variant = bestVariant(variants, language, defaultLanguage);
  const levels = bestLevels(variants, language, defaultLanguage);
  const texts = [variant?.description, ...levels.flatMap(({ name, description }) => [name, description])];
  return { names: variant ? namesOf(variant) : [], texts: texts.flatMap((text) => text ?? []) };
}
