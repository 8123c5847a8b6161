UNWIND $rows AS properties
MATCH (entity:Entity {uid: properties.uid})
SET entity += properties
