UNWIND $rows AS row
MATCH (entity:Entity {uid: row.uid}) USING INDEX SEEK entity:Entity(uid)
CREATE (entity)-[:HAS_VARIANT]->(variant:Variant)
SET variant = row.properties
FOREACH (level IN row.levels |
  CREATE (variant)-[:HAS_LEVEL]->(:Level {number: toInteger(level.number), name: level.name, description: level.description})
)
RETURN count(*) AS written
