// Sessions and audit events pass no gate. Their index shows a record only once it is whole.
MATCH (node:Sealed) USING INDEX node:Sealed(id) WHERE node.id IS NOT NULL
WITH node ORDER BY node.id
RETURN CASE WHEN EXISTS { (node)--() } THEN elementId(node) END AS id, labels(node) AS labels,
  properties(node) AS properties
