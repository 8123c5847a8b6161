// Returns the centres within $metres of a point, nearest first.
WITH point({longitude: $longitude, latitude: $latitude}) AS origin
MATCH (record:Centre) USING POINT INDEX record:Centre(point)
WHERE point.distance(record.point, origin) <= $metres AND NOT record.isDeleted
WITH record ORDER BY point.distance(record.point, origin), record.uid
RETURN properties(record) AS node, [(record)-[:HAS_TEXT]->(text) | properties(text)] AS texts
