UNWIND $rows AS uid
MATCH (target:Master {uid: uid}) USING INDEX SEEK target:Master(uid)
MATCH (target)<-[edge]-(record) WHERE type(edge) = $edge AND record.kind = $kind AND NOT record.isDeleted
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
