MATCH (this)<-[:HAS_VARIANT]-(entity:Entity)
RETURN entity AS result
