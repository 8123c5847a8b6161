// Marks every entity, existing or deleted, as directly edited, so that Cadre compares it with the log.
CALL () {
  MATCH (entity:Entity) WHERE entity.uid IS NOT NULL
  RETURN entity.uid AS uid
  UNION
  MATCH (:Revision {log: 'framework'})-[:RECORDED]->(state)
  RETURN state.uid AS uid
}
WITH collect(uid) AS uids WHERE uids <> []
CREATE (:DirectEdit {log: 'framework', uids: uids})
