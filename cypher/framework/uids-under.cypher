// An entity and everything under it.
MATCH (root:Entity {uid: $uid})-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES*0..3]->(entity:Entity)
USING INDEX SEEK root:Entity(uid)
RETURN DISTINCT entity.uid AS uid
