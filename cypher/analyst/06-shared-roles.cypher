// Which roles do several positions have? A change to one of these reaches them all.
MATCH (position:Position)-[:HAS_ROLE]->(role)
WITH role, position ORDER BY position.sortKey
WITH role, collect(position.code) AS positions WHERE size(positions) > 1
RETURN role.code AS code, role.name AS name, positions
ORDER BY size(positions) DESC, code
