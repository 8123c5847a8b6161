// Nearest first.
WITH point({longitude: $longitude, latitude: $latitude}) AS here
MATCH (record:Centre) USING POINT INDEX record:Centre(point)
WHERE point.distance(record.point, here) <= $metres AND NOT record.isDeleted
WITH record ORDER BY point.distance(record.point, here), record.uid
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
