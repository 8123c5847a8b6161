UNWIND $rows AS row
MATCH (from) WHERE elementId(from) = row.from
MATCH (to) WHERE elementId(to) = row.to
CREATE (from)-[edge:$($type)]->(to)
SET edge = row.properties
RETURN count(edge) AS created
