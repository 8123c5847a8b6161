// Returns one record that uses the language, if there is any.
MATCH (record:Master)
WHERE NOT record.isDeleted AND $langCode IN [(record)-[:HAS_TEXT]->(text) | text.langCode] + [record.langCode]
RETURN record.uid AS uid LIMIT 1
