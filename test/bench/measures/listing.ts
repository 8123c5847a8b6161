import { inTurns } from '../rig/timing.js';

const ROWS = 10_000;

/** The fields that a listing has, from whichever variants come first, with no sorting. */
const BARE_LISTING = `
  MATCH (entity:Entity)-[:HAS_VARIANT]->(v) WITH entity, v LIMIT ${ROWS}
  RETURN [entity.code, v.language, v.entityId, v.name, v.description, v.type, v.area, v.status, v.level, v.levelId,
    v.additionalProperties, toString(v.createdAt), v.createdBy, toString(v.updatedAt), v.updatedBy] AS row`;

/** Each request has an offset of its own, so none is answered from the cache. */
export function timeListings(cadre) {
  return inTurns([...Array(12).keys()], {
    cadre: (offset) => cadre.search({ limit: ROWS, offset }, { discard: true }),
    floor: () => cadre.cypher(BARE_LISTING),
  });
}
