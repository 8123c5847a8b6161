// The levels that active places have, each under the name that most of them give it.
MATCH (record:Master {kind: 'location'})-[:HAS_TEXT]->(text {langCode: $langCode}) WHERE record.isActive
WITH record.hierarchyLevel AS level, text.hierarchyName AS name, count(*) AS places ORDER BY places DESC, name
RETURN level, collect(name)[0] AS name
