// The records that were written after revision $after, up to revision $upTo, and whether they existed at each end.
MATCH (revision:Revision {log: $log})-[:RECORDED]->(state) WHERE $after < revision.number <= $upTo
WITH state ORDER BY state.revision
WITH state.uid AS uid, collect(state) AS states
WITH uid, states[0] AS first, states[-1] AS last
RETURN uid, last.key AS key, NOT 'uid' IN first.changed OR first.json IS NULL AS existed, last.json IS NOT NULL AS exists
