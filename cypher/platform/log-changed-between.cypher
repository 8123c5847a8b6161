// The records of which one of $parts changed after revision $after, up to revision $upTo.
MATCH (revision:Revision {log: $log})-[:RECORDED]->(state)
WHERE $after < revision.number <= $upTo AND any(part IN state.changed WHERE part IN $parts)
RETURN DISTINCT state.uid AS uid
