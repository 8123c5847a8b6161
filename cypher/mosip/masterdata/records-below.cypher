// Some places or zones, and all that is part of them. With $langCode, only that text is fetched.
UNWIND $rows AS uid
MATCH (start:Master {uid: uid}) USING INDEX SEEK start:Master(uid)
MATCH (start)<-[:PART_OF*0..]-(record) WHERE NOT record.isDeleted
WITH DISTINCT record
RETURN properties(record) AS node,
  [(record)-[:HAS_TEXT]->(text WHERE $langCode IS NULL OR text.langCode = $langCode) | properties(text)] AS texts
