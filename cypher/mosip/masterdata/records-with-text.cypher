// Returns the records whose translated $field has one of $values in any language. $values must be case-folded.
MATCH (record:Master {kind: $kind})
WHERE NOT record.isDeleted AND EXISTS { (record)-[:HAS_TEXT]->(translation) WHERE toLower(normalize(translation[$field], NFKC)) IN $values }
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
