// What the full-text index holds for the variants of some entities.
UNWIND $rows AS uid
MATCH (entity:Entity {uid: uid})-[:HAS_VARIANT]->(variant)
USING INDEX SEEK entity:Entity(uid)
RETURN uid, variant.language AS language, [property IN $properties | variant[property]] AS values
