// Every node except those that describe this particular database or its transient state. Sealed records are read by
// sealed-nodes.cypher. Only a node with edges needs an id.
MATCH (node:!(Migration|Lease|WriteGate|UnfinishedRestore|Throttle|Sealed))
RETURN CASE WHEN EXISTS { (node)--() } THEN elementId(node) END AS id, labels(node) AS labels,
  properties(node) AS properties
