UNWIND $rows AS row
CREATE (node:$($labels))
SET node = row.properties
WITH row, node WHERE row.id IS NOT NULL
RETURN row.id AS id, elementId(node) AS elementId
