// Each competency that either of two entities requires, and how the level of $from compares with that of $to. Level 0
// means that the mappings name no level.
UNWIND [$from, $to] AS uid
MATCH (subject:Entity {uid: uid})-[:HAS_ROLE|HAS_ACTIVITY*0..2]->(activity:Activity)
USING INDEX SEEK subject:Entity(uid)
WITH DISTINCT uid, activity
MATCH (activity)-[need:REQUIRES]->(competency:Competency)
WITH uid, competency, coalesce([level IN [5, 4, 3, 2, 1] WHERE level IN need.levels][0], 0) AS level
WITH competency, max(CASE uid WHEN $from THEN level END) AS fromLevel, max(CASE uid WHEN $to THEN level END) AS toLevel
RETURN competency.key AS key, fromLevel, toLevel, CASE
  WHEN fromLevel IS NULL THEN 'missing'
  WHEN toLevel IS NULL THEN 'surplus'
  WHEN toLevel > fromLevel THEN 'higher'
  ELSE 'met'
END AS category
ORDER BY competency.sortKey
