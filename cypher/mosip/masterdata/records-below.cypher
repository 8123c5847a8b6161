// Returns the given locations or zones and their descendants. With $langCode, only the text in that language is
// fetched.
UNWIND $rows AS uid
MATCH (start:Master {uid: uid}) USING INDEX SEEK start:Master(uid)
MATCH (start)<-[:PART_OF*0..]-(record) WHERE NOT record.isDeleted
WITH DISTINCT record
RETURN properties(record) AS node,
  [(record)-[:HAS_TEXT]->(text WHERE $langCode IS NULL OR text.langCode = $langCode) | properties(text)] AS texts
