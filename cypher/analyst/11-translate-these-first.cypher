// Which entities lack a given language? Those that the most positions use come first.
WITH 'ta' AS language
MATCH (position:Position)-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES*0..3]->(entity)
WITH DISTINCT language, position, entity
WITH language, entity, count(position) AS positions
WHERE NOT EXISTS { (entity)-[:HAS_VARIANT]->({language: language}) }
RETURN entity.code AS code, entity.name AS name, positions
ORDER BY positions DESC, entity.sortKey LIMIT 100
