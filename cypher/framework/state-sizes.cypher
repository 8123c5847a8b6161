// How many characters each entity's latest state at or before a revision has.
UNWIND $rows AS uid
CALL (uid) {
  MATCH (state:State {uid: uid}) WHERE state.revision <= $revision
  RETURN state ORDER BY state.uid DESC, state.revision DESC LIMIT 1
}
RETURN collect([uid, coalesce(size(state.json), 0)]) AS sizes
