UNWIND $rows AS row
MATCH (entity:Entity {uid: row.uid})-[:HAS_VARIANT]->(variant {language: row.language})-[:HAS_LEVEL*0..1]->(part)
USING INDEX SEEK entity:Entity(uid)
DETACH DELETE part
