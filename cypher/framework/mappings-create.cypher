UNWIND $rows AS row
MATCH (parent:Entity {uid: row.parent}) USING INDEX SEEK parent:Entity(uid)
UNWIND row.children AS link
MATCH (child:Entity {uid: link.uid}) USING INDEX SEEK child:Entity(uid)
CREATE (parent)-[:$($type) {
  key: row.parent + '>' + link.uid, order: toInteger(link.order), levels: toIntegerList(link.levels)
}]->(child)
// Creating the edge locks both nodes. A direct edit may have changed the type of one since the write loaded it.
WITH parent, child WHERE $parentLabel IN labels(parent) AND $childLabel IN labels(child)
RETURN count(*) AS written
