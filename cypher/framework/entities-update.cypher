UNWIND $rows AS properties
MATCH (entity:Entity {uid: properties.uid}) USING INDEX SEEK entity:Entity(uid)
SET entity += properties
