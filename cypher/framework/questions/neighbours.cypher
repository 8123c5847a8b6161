// An entity's direct parents and children. Each is [code, labels, its name and status in each language, the mapping's levels].
MATCH (entity:Entity {uid: $uid}) USING INDEX SEEK entity:Entity(uid)
RETURN
  COLLECT {
    MATCH (entity)<-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]-(parent:Entity)
    RETURN [parent.code, labels(parent), [(parent)-[:HAS_VARIANT]->(text) | [text.language, text.name, text.status]], edge.levels]
    ORDER BY parent.sortKey
  } AS parents,
  COLLECT {
    MATCH (entity)-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child:Entity)
    RETURN [child.code, labels(child), [(child)-[:HAS_VARIANT]->(text) | [text.language, text.name, text.status]], edge.levels]
    ORDER BY edge.order, child.key
  } AS children
