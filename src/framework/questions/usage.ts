import type { Schemas } from '../../contract/index.js';
import { mapPaced } from '../../platform/index.js';
import type { EntityType } from '../model/entity-types.js';
import { type Languages, referenceTo } from '../model/references.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** Everything above an entity, each once. */
export async function readUsage(
  snapshot: Snapshot,
  code: string,
  languages: Languages,
  limit?: number,
): Promise<Schemas['Usage']> {
  const [, ...layers] = snapshot.layersAbove([snapshot.get(code)]);
  const above = new Map(layers.map((layer) => [layer[0]?.type, layer]));
  const countOf = (type: EntityType) => above.get(type)?.length ?? 0;
  const listOf = (type: EntityType) =>
    mapPaced(above.get(type)?.slice(0, limit) ?? [], (entity) => referenceTo(entity, languages));
  return {
    positions: await listOf('POSITION'),
    roles: await listOf('ROLE'),
    activities: await listOf('ACTIVITY'),
    total: { positions: countOf('POSITION'), roles: countOf('ROLE'), activities: countOf('ACTIVITY') },
  };
}
