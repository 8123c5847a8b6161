UNWIND $rows AS row
MATCH (parent:Entity {uid: row.parent}) USING INDEX SEEK parent:Entity(uid)
UNWIND row.children AS link
MATCH (child:Entity {uid: link.uid}) USING INDEX SEEK child:Entity(uid)
CREATE (parent)-[:$($type) {
  key: row.parent + '>' + link.uid, order: toInteger(link.order), levels: toIntegerList(link.levels)
}]->(child)
RETURN count(*) AS written
