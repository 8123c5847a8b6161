// An entity's direct parents and children, each with the levels on its mapping.
MATCH (entity:Entity {uid: $uid}) USING INDEX SEEK entity:Entity(uid)
RETURN
  COLLECT {
    MATCH (entity)<-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]-(parent:Entity)
    RETURN [parent.key, edge.levels] ORDER BY parent.sortKey
  } AS parents,
  COLLECT {
    MATCH (entity)-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child:Entity)
    RETURN [child.key, edge.levels] ORDER BY edge.order, child.key
  } AS children
