// `replaced` holds the ids that the record has under earlier keys.
UNWIND $rows AS row
CALL (row) {
  MATCH (old:Sealed) WHERE old.id IN row.replaced
  DETACH DELETE old
}
MERGE (record:Sealed {id: row.node.id})
SET record = row.node
