// Returns the entities whose CASE identifiers start with $prefix. A null prefix returns those whose uid is not a UUID.
CALL () {
  MATCH (entity:Entity) WHERE entity.uid STARTS WITH $prefix
  RETURN entity
  UNION
  WITH $prefix AS prefix WHERE prefix IS NULL
  MATCH (entity:Entity) WHERE NOT entity.uid =~ '(?s)[0-9a-f]{8}-[0-9a-f]{4}-.*'
  RETURN entity
}
RETURN entity.uid AS uid
