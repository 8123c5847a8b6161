// Each competency below an entity, at the highest level required, with the activities that require it.
MATCH (subject:Entity {uid: $uid})-[:HAS_ROLE|HAS_ACTIVITY*0..2]->(activity:Activity)
USING INDEX SEEK subject:Entity(uid)
WITH DISTINCT activity
MATCH (activity)-[need:REQUIRES]->(competency:Competency)
WITH competency, activity, [level IN [5, 4, 3, 2, 1] WHERE level IN need.levels][0] AS level
ORDER BY activity.sortKey
WITH competency, max(level) AS level, collect([activity.key, level]) AS activities
RETURN competency.key AS key, level, activities ORDER BY competency.sortKey
