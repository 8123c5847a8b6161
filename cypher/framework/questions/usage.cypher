// Everything above an entity, each once.
MATCH (subject:Entity {uid: $uid})<-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES*1..3]-(above:Entity)
USING INDEX SEEK subject:Entity(uid)
WITH DISTINCT above
WITH above ORDER BY above.sortKey
RETURN collect(CASE WHEN above:Position THEN above.key END) AS positions,
  collect(CASE WHEN above:Role THEN above.key END) AS roles,
  collect(CASE WHEN above:Activity THEN above.key END) AS activities
