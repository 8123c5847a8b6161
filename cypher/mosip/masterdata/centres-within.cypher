// Returns the centres in the given locations or in any of their descendants.
UNWIND $rows AS uid
MATCH (place:Master {uid: uid}) USING INDEX SEEK place:Master(uid)
MATCH (place)<-[:PART_OF*0..]-()<-[:LOCATED_IN]-(record) WHERE NOT record.isDeleted
WITH DISTINCT record ORDER BY record.uid
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
