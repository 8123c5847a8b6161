// Ranks positions by weighted Jaccard similarity to an entity: the sum of the lower level of each competency, divided
// by the sum of the higher. $levels maps the key of each competency that the entity requires to its level, and $weight
// is the sum of those levels.
UNWIND keys($levels) AS key
MATCH (needed:Entity {key: key})<-[:REQUIRES]-(activity)
USING INDEX SEEK needed:Entity(key)
WITH DISTINCT activity
MATCH (activity)<-[:HAS_ACTIVITY]-()<-[:HAS_ROLE]-(position:Position)
WITH DISTINCT position WHERE position.uid <> $uid
// Groups by activity first, so that each activity's requirements are read once, however many positions share it.
MATCH (position)-[:HAS_ROLE]->()-[:HAS_ACTIVITY]->(activity)
WITH activity, collect(DISTINCT position) AS positions
WITH positions, [(activity)-[need:REQUIRES]->(competency) |
  [competency, coalesce([level IN [5, 4, 3, 2] WHERE level IN need.levels][0], 1)]
] AS needs
UNWIND positions AS position
WITH position, collect(needs) AS needsByActivity
CALL (needsByActivity) {
  UNWIND needsByActivity AS needs
  UNWIND needs AS need
  WITH need[0] AS competency, max(need[1]) AS theirs
  WITH theirs, coalesce(toInteger($levels[competency.key]), 0) AS ours
  RETURN sum(CASE WHEN ours < theirs THEN ours ELSE theirs END) AS common, sum(theirs) AS weight, sum(sign(ours)) AS shared
}
WITH position, shared, toFloat(common) / ($weight + weight - common) AS score
RETURN position.key AS key, score, shared ORDER BY score DESC, position.sortKey LIMIT toInteger($limit)
