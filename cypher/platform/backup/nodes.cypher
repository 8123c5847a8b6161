// Everything but what belongs to this one database or this one moment. Only a node with edges needs an id.
MATCH (node:!(Migration|Lease|WriteGate|UnfinishedRestore|Throttle|Sealed))
RETURN CASE WHEN EXISTS { (node)--() } THEN elementId(node) END AS id, labels(node) AS labels,
  properties(node) AS properties
