// How many entities of each type are there, and in which languages?
UNWIND ['Position', 'Role', 'Activity', 'Competency'] AS type
MATCH (entity:Entity)-[:HAS_VARIANT]->(variant) WHERE type IN labels(entity)
WITH type, entity, variant.language AS language ORDER BY language
RETURN type, count(DISTINCT entity) AS entities, collect(DISTINCT language) AS languages
ORDER BY entities DESC, type
