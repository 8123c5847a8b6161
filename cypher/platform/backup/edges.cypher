MATCH (from:!(Migration|Lease|WriteGate|UnfinishedRestore|Throttle))-[edge]->(to:!(Migration|Lease|WriteGate|UnfinishedRestore|Throttle))
RETURN elementId(from) AS from, elementId(to) AS to, type(edge) AS type, properties(edge) AS properties
