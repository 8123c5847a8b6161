UNWIND $rows AS uid
MATCH (entity:Entity {uid: uid})-[:HAS_VARIANT|HAS_LEVEL*0..2]->(part)
USING INDEX SEEK entity:Entity(uid)
DETACH DELETE part
