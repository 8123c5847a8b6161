// `outdated` names the references that have changed. `references-create` makes their new edges.
UNWIND $rows AS row
MERGE (record:Master {uid: row.node.uid})
SET record += row.node, record.point = point(row.point), record:$($label)
WITH record, row
CALL (record, row) {
  MATCH (record)-[edge]->() WHERE type(edge) IN row.outdated
  DELETE edge
}
CALL (record, row) {
  MATCH (record)-[:HAS_TEXT]->(text) WHERE text.langCode IN row.lostLanguages
  DETACH DELETE text
}
CALL (record, row) {
  UNWIND row.texts AS properties
  MERGE (record)-[:HAS_TEXT]->(text:MasterText {langCode: properties.langCode})
  SET text += properties
}
