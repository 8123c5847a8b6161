// Returns the records that have one of the given case-folded names, in any language.
UNWIND $rows AS nameKey
MATCH (named:MasterText {nameKey: nameKey}) USING INDEX SEEK named:MasterText(nameKey)
MATCH (named)<-[:HAS_TEXT]-(record) WHERE record.kind = $kind AND NOT record.isDeleted
WITH DISTINCT record
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
