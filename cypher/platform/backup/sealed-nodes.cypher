// Sessions and audit events are written without a write gate, so they may change during a backup. They are read through
// the index, which shows a record only once all its properties are stored.
MATCH (node:Sealed) USING INDEX node:Sealed(id) WHERE node.id IS NOT NULL
WITH node ORDER BY node.id
RETURN CASE WHEN EXISTS { (node)--() } THEN elementId(node) END AS id, labels(node) AS labels,
  properties(node) AS properties
