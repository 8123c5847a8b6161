MERGE (revision:Revision {log: $log, number: toInteger($revision)})
ON CREATE SET revision.at = datetime($at), revision.by = $by, revision.action = $action,
  revision.reverts = toInteger($reverts), revision += $approval
WITH revision
UNWIND $rows AS row
CREATE (revision)-[:RECORDED]->(:State {
  uid: row.uid, revision: revision.number, key: row.key, json: row.json, changed: row.changed
})
FOREACH (key IN row.aliases | CREATE (:Alias {log: $log, key: key, uid: row.uid, revision: revision.number}))
