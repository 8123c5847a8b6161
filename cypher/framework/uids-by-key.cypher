UNWIND $rows AS key
MATCH (entity:Entity {key: key})
RETURN entity.uid AS uid
