// Roles, activities and competencies that have no parent.
MATCH (entity:Entity)
WHERE $label IN labels(entity) AND NOT entity:Position AND NOT EXISTS { (entity)<-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES]-() }
WITH entity ORDER BY entity.sortKey
WITH collect([entity.key, {}]) AS found
RETURN size(found) AS total, found[toInteger($offset)..toInteger($offset + $limit)] AS page
