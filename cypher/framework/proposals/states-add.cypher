// A state never changes. One without a base takes its entity out of the proposal, and one without json deletes it.
UNWIND $rows AS row
CREATE (:ProposedState {
  proposal: $id, version: toInteger($version), at: $at, by: $by, uid: row.uid, base: toInteger(row.base), json: row.json
})
