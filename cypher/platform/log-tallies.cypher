// What each of some revisions did to how many records, and to which first.
UNWIND $rows AS number
MATCH (revision:Revision {log: $log, number: toInteger(number)})-[:RECORDED]->(state)
WITH revision, state,
  CASE WHEN NOT 'uid' IN state.changed THEN 'updated' WHEN state.json IS NULL THEN 'deleted' ELSE 'created' END AS kind
WITH revision, kind, collect(state.uid) AS uids
RETURN revision.number AS revision, kind, size(uids) AS count, uids[..toInteger($listed)] AS uids
