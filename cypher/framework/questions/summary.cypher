// One page of entities, each with how many roles, activities and competencies are below it.
MATCH (entity:Entity) WHERE $label IN labels(entity)
WITH entity ORDER BY entity.sortKey
WITH collect(entity) AS entities
CALL (entities) {
  UNWIND entities[toInteger($offset)..toInteger($offset + $limit)] AS entity
  CALL (entity) {
    MATCH (entity)-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES*1..3]->(below)
    WITH DISTINCT below
    RETURN count(CASE WHEN below:Role THEN 1 END) AS roles, count(CASE WHEN below:Activity THEN 1 END) AS activities,
      count(CASE WHEN below:Competency THEN 1 END) AS competencies
  }
  RETURN collect([entity.key, roles, activities, competencies]) AS page
}
RETURN size(entities) AS total, page
