UNWIND $rows AS uid
MATCH (:Entity {uid: uid})-[:HAS_VARIANT|HAS_LEVEL*0..2]->(part)
DETACH DELETE part
