// `outdatedEdges` lists the edge types of the references that have changed. This statement deletes their old edges, and
// `references-create.cypher` creates the new ones.
UNWIND $rows AS row
MERGE (record:Master {uid: row.node.uid})
SET record += row.node, record.point = point(row.point), record:$($label)
WITH record, row
CALL (record, row) {
  MATCH (record)-[edge]->() WHERE type(edge) IN row.outdatedEdges
  DELETE edge
}
CALL (record, row) {
  MATCH (record)-[:HAS_TEXT]->(text) WHERE text.langCode IN row.removedLanguages
  DETACH DELETE text
}
CALL (record, row) {
  UNWIND row.texts AS properties
  MERGE (record)-[:HAS_TEXT]->(text:MasterText {langCode: properties.langCode})
  SET text += properties
}
