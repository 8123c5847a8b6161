UNWIND $rows AS row
MATCH (:Entity {uid: row.uid})-[:HAS_VARIANT]->(variant {language: row.language})-[:HAS_LEVEL*0..1]->(part)
DETACH DELETE part
