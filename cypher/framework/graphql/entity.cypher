// Returns the entity that has this code, or else the one that was most recently renamed from it.
WITH toLower(normalize(trim($code))) AS key
CALL (key) {
  MATCH (entity:Entity {key: key}) USING INDEX SEEK entity:Entity(key)
  RETURN entity, null AS lastRevision
  UNION
  CALL (key) {
    MATCH (state:State {key: key}) USING INDEX SEEK state:State(key) RETURN state
    UNION ALL
    MATCH (state:Alias {key: key}) USING INDEX SEEK state:Alias(key) RETURN state
  }
  MATCH (entity:Entity {uid: state.uid}) USING INDEX SEEK entity:Entity(uid)
  WHERE key IN [former IN entity.formerCodes | toLower(normalize(toString(former)))]
  RETURN entity, state.revision AS lastRevision
}
// Null sorts first in descending order, so the entity that currently has the code wins.
WITH entity ORDER BY lastRevision DESC LIMIT 1
RETURN entity AS result
