// The records that have ever had a key, or been looked up by it, the latest holder first.
CALL () {
  MATCH (:Revision {log: $log})-[:RECORDED]->(state:State {key: $key}) USING INDEX SEEK state:State(key)
  RETURN state
  UNION ALL
  MATCH (state:Alias {log: $log, key: $key}) USING INDEX SEEK state:Alias(key)
  RETURN state
}
RETURN state.uid AS uid, max(state.revision) AS lastHeld ORDER BY lastHeld DESC
