// Returns the entities that one entity's CASE associations depend on: itself, its parents, its children, and the first
// parent of each child.
MATCH (entity:Entity {uid: $uid}) USING INDEX SEEK entity:Entity(uid)
RETURN [entity.uid] + [(entity)-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES]-(next:Entity) | next.uid] + COLLECT {
  MATCH (entity)-[:HAS_ROLE|HAS_ACTIVITY]->(child)
  CALL (child) {
    MATCH (child)<-[:HAS_ROLE|HAS_ACTIVITY]-(parent) WHERE EXISTS { (parent)-[:HAS_VARIANT]->() }
    RETURN parent ORDER BY parent.sortKey LIMIT 1
  }
  RETURN parent.uid
} AS uids,
// The entity's sequence number among the document's direct children. It is used only if the entity is one of them.
COUNT {
  MATCH (other:Entity) WHERE NOT EXISTS { (entity)<-[:HAS_ROLE|HAS_ACTIVITY]-()-[:HAS_VARIANT]->() }
  WITH other WHERE other.sortKey <= entity.sortKey
    AND NOT EXISTS { (other)<-[:HAS_ROLE|HAS_ACTIVITY]-()-[:HAS_VARIANT]->() } AND EXISTS { (other)-[:HAS_VARIANT]->() }
  RETURN other
} AS sequenceNumber
