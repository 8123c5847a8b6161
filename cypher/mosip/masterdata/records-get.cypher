// Returns records by uid, including deleted ones.
UNWIND $rows AS uid
MATCH (record:Master {uid: uid}) USING INDEX SEEK record:Master(uid)
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
