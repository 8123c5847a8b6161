// When each record was last written, up to a revision.
UNWIND $rows AS uid
CALL (uid) {
  MATCH (state:State {uid: uid}) WHERE state.revision <= $revision
  RETURN state ORDER BY state.uid DESC, state.revision DESC LIMIT 1
}
MATCH (revision)-[:RECORDED]->(state)
RETURN revision.at.epochMillis AS at, collect(uid) AS uids
