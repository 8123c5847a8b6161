// Those with one of $values, in lower case, in a translated $field.
MATCH (record:Master {kind: $kind})
WHERE NOT record.isDeleted AND EXISTS { (record)-[:HAS_TEXT]->(own) WHERE toLower(normalize(own[$field], NFKC)) IN $values }
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
