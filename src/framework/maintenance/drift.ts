import { isDeepStrictEqual } from 'node:util';
import type { Schemas } from '../../contract/index.js';
import { forEachPaced, groupBy, type Run, statement, unique } from '../../platform/index.js';
import type { Entity } from '../model/entity.js';
import { SEARCH_PROPERTIES, searchProperties } from '../search/searchable.js';
import { batchesOf } from '../store/batches.js';
import { allUids, loadEntities } from '../store/load.js';
import type { Store } from '../store/store.js';

const STORED_SEARCH_TEXT = statement<{ uid: string; language: unknown; values: unknown[] }>(
  'framework/search-properties',
);

const ENTITIES_PER_BATCH = 2000;

/** An entity whose logged state or search text does not match the graph. */
export interface Drift {
  uid: string;
  code: string;
  area: 'log' | 'index';
  problem: string;
}

interface DriftOptions {
  revision: number;
  progress: (event: Schemas['Progress']) => void;
  /** Called with each batch of entities, as loaded from the graph. */
  visit?: (entities: Entity[]) => Promise<void>;
}

/** Compares every entity in the graph with its logged state, and with the search text stored for Neo4j's index. */
export async function findDrift(run: Run, { log }: Store, { revision, progress, visit }: DriftOptions) {
  const logged = (await log.past.touchedBetween(0, revision)).flatMap(({ uid, exists }) =>
    exists ? uid : [],
  );
  const uids = unique([...(await allUids(run)), ...logged]);
  const drift: Drift[] = [];
  let done = 0;
  for (const batch of await batchesOf(run, uids, revision, ENTITIES_PER_BATCH)) {
    progress({ stage: 'comparing', done, total: uids.length });
    const [entities, states] = await Promise.all([
      loadEntities(run, batch),
      log.past.existingAt(batch, revision),
    ]);
    drift.push(...(await logDrift(entities, states)), ...(await searchTextDrift(run, entities)));
    await visit?.(entities);
    done += batch.length;
  }
  return { drift, compared: uids.length };
}

async function logDrift(entities: Entity[], states: Map<string, Entity>): Promise<Drift[]> {
  const drift: Drift[] = [];
  const report = ({ uid, code }: Entity, problem: string) => drift.push({ uid, code, area: 'log', problem });
  await forEachPaced(entities, (entity) => {
    const state = states.get(entity.uid);
    if (!isDeepStrictEqual(state, entity))
      report(entity, state ? 'an entity differs from its last logged state' : 'an entity is not in the log');
    states.delete(entity.uid);
  });
  for (const state of states.values()) report(state, 'a logged entity is not in the graph');
  return drift;
}

async function searchTextDrift(run: Run, entities: Entity[]): Promise<Drift[]> {
  const rows = await run(STORED_SEARCH_TEXT, {
    rows: entities.map(({ uid }) => uid),
    properties: SEARCH_PROPERTIES,
  });
  const stored = groupBy(rows, ({ uid }) => uid);
  const drift: Drift[] = [];
  await forEachPaced(entities, ({ uid, code, variants, formerIds }) => {
    const isCurrent = variants.every((variant) => {
      const expected = searchProperties(variant, formerIds);
      const row = stored.get(uid)?.find(({ language }) => language === variant.language);
      return isDeepStrictEqual(
        row?.values,
        SEARCH_PROPERTIES.map((property) => expected[property]),
      );
    });
    if (!isCurrent)
      drift.push({ uid, code, area: 'index', problem: "Neo4j's search text of an entity is out of date" });
  });
  return drift;
}
