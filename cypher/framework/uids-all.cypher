MATCH (entity:Entity) WHERE entity.uid IS NOT NULL
RETURN entity.uid AS uid
