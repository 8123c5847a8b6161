// Positions, roles and activities that have no children.
MATCH (entity:Entity)
WHERE $label IN labels(entity) AND NOT entity:Competency AND NOT EXISTS { (entity)-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->() }
WITH entity ORDER BY entity.sortKey
WITH collect([entity.key, {}]) AS found
RETURN size(found) AS total, found[toInteger($offset)..toInteger($offset + $limit)] AS page
