// The states of some records between two revisions, newest first, each with the state before it.
UNWIND $uids AS uid
MATCH (state:State {uid: uid}) WHERE $after < state.revision < $before
WITH state ORDER BY state.revision DESC, state.json IS NULL LIMIT toInteger($limit)
OPTIONAL CALL (state) {
  MATCH (earlier:State {uid: state.uid}) WHERE earlier.revision < state.revision
  RETURN earlier ORDER BY earlier.uid DESC, earlier.revision DESC LIMIT 1
}
RETURN state.uid AS uid, state.revision AS revision, earlier.json AS before, state.json AS after
