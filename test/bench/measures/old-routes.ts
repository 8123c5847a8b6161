import { chunks } from '../../../src/platform/index.js';
import { timed } from '../rig/timing.js';

const PARENTS_PER_REQUEST = 100;

const FAMILIES = `
  MATCH (parent:Entity)-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child)
  WITH parent, edge, child ORDER BY parent.key, edge.order
  RETURN parent.key, collect({
    parentEntityType: [label IN labels(parent) WHERE label <> 'Entity'][0], parentEntityCode: parent.code,
    childEntityType: [label IN labels(child) WHERE label <> 'Entity'][0], childEntityCode: child.code,
    competencies: coalesce(edge.levels, [])
  }) AS items`;

/** What a client of the old service would send to load the framework that this registry holds. */
export async function asOldRequests(cadre) {
  const { bytes: entities } = await cadre.getAnonymously('export?format=csv');
  const families = (await cadre.cypher(FAMILIES)).map(({ items }) => items);
  return { entities, mappings: [...chunks(families, PARENTS_PER_REQUEST)].map((some) => some.flat()) };
}

export async function timeOldRoutes(cadre, { entities, mappings }) {
  const upload = await cadre.uploadOf(entities);
  return timed(async () => {
    await upload();
    for (const items of mappings) await cadre.map(items);
  });
}
