// Which roles, activities and competencies cannot be reached from any position?
MATCH (entity:Role|Activity|Competency)
WHERE NOT EXISTS { (entity)<-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES*1..3]-(:Position) }
RETURN entity.code AS code, entity.name AS name, [label IN labels(entity) WHERE label <> 'Entity'][0] AS type
ORDER BY entity.sortKey
