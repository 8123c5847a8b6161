// `properties` holds only what changed, and `levels` is null when they stay as they are.
UNWIND $rows AS row
MATCH (entity:Entity {uid: row.uid})-[:HAS_VARIANT]->(variant {language: row.language})
USING INDEX SEEK entity:Entity(uid)
// textUpdatedAt records when the text last changed, so that a change of status alone does not make translations look
// stale. It is removed when the text changes, and readers then use updatedAt.
SET variant.textUpdatedAt = CASE WHEN row.sameText THEN coalesce(variant.textUpdatedAt, variant.updatedAt) END
SET variant += row.properties
WITH row, variant, [(variant)-[:HAS_LEVEL]->(level) WHERE row.levels IS NOT NULL | level] AS replaced
FOREACH (level IN replaced | DETACH DELETE level)
FOREACH (level IN row.levels |
  CREATE (variant)-[:HAS_LEVEL]->(:Level {number: toInteger(level.number), name: level.name, description: level.description})
)
RETURN count(*) AS written
