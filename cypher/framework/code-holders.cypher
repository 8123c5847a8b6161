// The entity that each key leads to: the one with that code, else the last to have been renamed from it.
UNWIND $rows AS key
OPTIONAL MATCH (present:Entity {key: key}) USING INDEX SEEK present:Entity(key)
// A list cannot be indexed, but every former code is in the log, which is.
OPTIONAL CALL (key, present) {
  WITH key WHERE present IS NULL
  MATCH (state:State {key: key}) USING INDEX SEEK state:State(key)
  MATCH (renamed:Entity {uid: state.uid}) USING INDEX SEEK renamed:Entity(uid)
  WHERE key IN [former IN renamed.formerCodes | toLower(normalize(toString(former)))]
  RETURN renamed ORDER BY state.revision DESC LIMIT 1
}
WITH key, coalesce(present, renamed) AS entity WHERE entity IS NOT NULL
RETURN key, entity.uid AS uid, entity.code AS code
