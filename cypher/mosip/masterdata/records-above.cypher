// Returns a location or zone and its ancestors.
MATCH (start:Master {uid: $uid}) USING INDEX SEEK start:Master(uid)
MATCH (start)-[:PART_OF*0..]->(record) WHERE NOT record.isDeleted
WITH DISTINCT record
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
