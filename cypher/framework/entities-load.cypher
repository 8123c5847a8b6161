// The whole state of some entities, as the revision log records it. $rows are their uids, or with $byKey their keys.
UNWIND $rows AS uidOrKey
// Index statistics are out of date just after a large upload, and without the hints Neo4j would then scan every entity
// for each row.
CALL (uidOrKey) {
  WITH $byKey AS byKey WHERE NOT byKey
  MATCH (entity:Entity {uid: uidOrKey}) USING INDEX SEEK entity:Entity(uid)
  RETURN entity
  UNION ALL
  WITH $byKey AS byKey WHERE byKey
  MATCH (entity:Entity {key: uidOrKey}) USING INDEX SEEK entity:Entity(key)
  RETURN entity
}
WITH entity WHERE entity.code IS :: STRING NOT NULL
RETURN entity.uid AS uid, entity.code AS code, labels(entity) AS labels,
  entity {.formerCodes, .formerIds, .formerUids, .distinctFromUids, .replacedByUid, .derivedFromUid} AS lineage,
  [(entity)-[:HAS_VARIANT]->(variant) WHERE variant.language IS :: STRING NOT NULL | variant {
    .language, .entityId, .name, .otherNames, .description, .type, .area, .status, .level, .levelId, .source,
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
