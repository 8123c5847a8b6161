// The whole state of some entities, as the revision log records it. $rows are their uids, or with $byKey their keys.
UNWIND $rows AS name
// Just after a large upload the index's statistics lag, and without a hint Neo4j would scan every entity for each row.
CALL (name) {
  WITH $byKey AS byKey WHERE NOT byKey
  MATCH (entity:Entity {uid: name}) USING INDEX SEEK entity:Entity(uid)
  RETURN entity
  UNION ALL
  WITH $byKey AS byKey WHERE byKey
  MATCH (entity:Entity {key: name}) USING INDEX SEEK entity:Entity(key)
  RETURN entity
}
WITH entity WHERE entity.code IS :: STRING NOT NULL
RETURN entity.uid AS uid, entity.code AS code, entity.formerCodes AS formerCodes, labels(entity) AS labels,
  [(entity)-[:HAS_VARIANT]->(variant) WHERE variant.language IS :: STRING NOT NULL | variant {
    .language, .entityId, .name, .description, .type, .area, .status, .level, .levelId, .source,
    .additionalProperties, .createdBy, .updatedBy, .reviewedBy,
    createdAt: toStringOrNull(variant.createdAt),
    updatedAt: toStringOrNull(variant.updatedAt),
    reviewedAt: toStringOrNull(variant.reviewedAt),
    levels: [(variant)-[:HAS_LEVEL]->(level) | level {.number, .name, .description}]
  }] AS variants,
  COLLECT {
    MATCH (entity)-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child:Entity) WHERE toStringOrNull(child.uid) IS NOT NULL
    RETURN [child.uid, edge.levels] ORDER BY edge.order, child.key
  } AS children
