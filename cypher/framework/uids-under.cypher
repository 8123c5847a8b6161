// An entity and everything under it.
MATCH (root:Entity {uid: $uid})-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES*0..3]->(entity:Entity)
RETURN DISTINCT entity.uid AS uid
