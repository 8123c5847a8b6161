// Has every entity, present or past, compared with the log, as if each had just been edited directly.
CALL () {
  MATCH (entity:Entity) WHERE entity.uid IS NOT NULL
  RETURN entity.uid AS uid
  UNION
  MATCH (:Revision {log: 'framework'})-[:RECORDED]->(state)
  RETURN state.uid AS uid
}
WITH collect(uid) AS uids WHERE uids <> []
CREATE (:DirectEdit {log: 'framework', uids: uids})
