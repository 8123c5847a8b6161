// Resolves each key to the entity with that code, or else to the entity that was most recently renamed from it.
UNWIND $rows AS key
OPTIONAL MATCH (present:Entity {key: key}) USING INDEX SEEK present:Entity(key)
// The elements of formerCodes cannot be indexed, so a former code is found through the log's states and aliases.
OPTIONAL CALL (key, present) {
  WITH key WHERE present IS NULL
  CALL (key) {
    MATCH (state:State {key: key}) USING INDEX SEEK state:State(key) RETURN state
    UNION ALL
    MATCH (state:Alias {key: key}) USING INDEX SEEK state:Alias(key) RETURN state
  }
  MATCH (renamed:Entity {uid: state.uid}) USING INDEX SEEK renamed:Entity(uid)
  WHERE key IN [former IN renamed.formerCodes | toLower(normalize(toString(former)))]
  RETURN renamed ORDER BY state.revision DESC LIMIT 1
}
WITH key, coalesce(present, renamed) AS entity WHERE entity IS NOT NULL
RETURN key, entity.uid AS uid, entity.code AS code
