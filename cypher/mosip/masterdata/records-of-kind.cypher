// Returns all records of a kind, or those with one of $values in $field. With $langCode, only the text in that language
// is fetched.
MATCH (record:Master {kind: $kind})
WHERE NOT record.isDeleted
  AND ($field IS NULL OR record[$field] IN $values OR record[$field] IS NULL AND any(value IN $values WHERE value IS NULL))
RETURN properties(record) AS node,
  [(record)-[:HAS_TEXT]->(text WHERE $langCode IS NULL OR text.langCode = $langCode) | properties(text)] AS texts
