// `properties` holds only what changed, and `levels` is null when they stay as they are.
UNWIND $rows AS row
MATCH (:Entity {uid: row.uid})-[:HAS_VARIANT]->(variant {language: row.language})
SET variant += row.properties
WITH row, variant, [(variant)-[:HAS_LEVEL]->(level) WHERE row.levels IS NOT NULL | level] AS replaced
FOREACH (level IN replaced | DETACH DELETE level)
FOREACH (level IN row.levels |
  CREATE (variant)-[:HAS_LEVEL]->(:Level {number: toInteger(level.number), name: level.name, description: level.description})
)
RETURN count(*) AS written
