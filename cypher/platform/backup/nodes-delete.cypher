MATCH (node:!(Migration|Lease|WriteGate|UnfinishedRestore))
WITH node LIMIT 10000
DETACH DELETE node
RETURN count(*) AS deleted
