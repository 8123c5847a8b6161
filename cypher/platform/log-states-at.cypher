// Each record's latest state at or before a revision. `json` is null for one that had been deleted.
UNWIND $rows AS uid
CALL (uid) {
  MATCH (state:State {uid: uid}) WHERE state.revision <= $revision
  RETURN state ORDER BY state.uid DESC, state.revision DESC LIMIT 1
}
RETURN uid, state.revision AS revision, state.json AS json
