// Returns the full-text index properties of each variant of the given entities.
UNWIND $rows AS uid
MATCH (entity:Entity {uid: uid})-[:HAS_VARIANT]->(variant)
USING INDEX SEEK entity:Entity(uid)
RETURN uid, variant.language AS language, [property IN $properties | variant[property]] AS values
