// Returns the hierarchy levels of active locations, each with the level name that most of its locations use.
MATCH (record:Master {kind: 'location'})-[:HAS_TEXT]->(text {langCode: $langCode}) WHERE record.isActive
WITH record.hierarchyLevel AS level, text.hierarchyName AS name, count(*) AS places ORDER BY places DESC, name
RETURN level, collect(name)[0] AS name
