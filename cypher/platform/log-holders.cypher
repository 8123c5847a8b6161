// The records that have ever had a key, the latest holder first.
MATCH (:Revision {log: $log})-[:RECORDED]->(state:State {key: $key})
USING INDEX SEEK state:State(key)
RETURN state.uid AS uid, max(state.revision) AS lastHeld ORDER BY lastHeld DESC
