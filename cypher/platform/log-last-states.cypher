// Each record as it was at a revision or, when it had been deleted by then, as it last was.
UNWIND $rows AS row
OPTIONAL CALL (row) {
  MATCH (state:State {uid: row.uid}) WHERE state.revision <= row.revision AND state.json IS NOT NULL
  RETURN state ORDER BY state.uid DESC, state.revision DESC LIMIT 1
}
RETURN state.json AS json
