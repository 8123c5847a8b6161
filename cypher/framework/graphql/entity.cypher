// As `code-holders.cypher`, for one code.
WITH toLower(normalize(trim($code))) AS key
CALL (key) {
  MATCH (entity:Entity {key: key}) USING INDEX SEEK entity:Entity(key)
  RETURN entity, null AS lastHeld
  UNION
  MATCH (state:State {key: key}) USING INDEX SEEK state:State(key)
  MATCH (entity:Entity {uid: state.uid}) USING INDEX SEEK entity:Entity(uid)
  WHERE key IN [former IN entity.formerCodes | toLower(normalize(toString(former)))]
  RETURN entity, state.revision AS lastHeld
}
// Null sorts as the greatest.
WITH entity ORDER BY lastHeld DESC LIMIT 1
RETURN entity AS result
