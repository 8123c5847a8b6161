// A row holds only the properties and levels that changed.
UNWIND $rows AS row
MATCH (entity:Entity {uid: row.uid})-[:HAS_VARIANT]->(variant {language: row.language})
USING INDEX SEEK entity:Entity(uid)
// textUpdatedAt records when the text last changed, so that a change of status alone does not make translations look
// stale. It is removed when the text changes, and readers then use updatedAt.
SET variant.textUpdatedAt = CASE WHEN row.sameText THEN coalesce(variant.textUpdatedAt, variant.updatedAt) END
SET variant += row.properties
WITH row, variant, [(variant)-[:HAS_LEVEL]->(level) WHERE level.number IN row.removedLevels | level] AS removed
FOREACH (level IN removed | DETACH DELETE level)
FOREACH (change IN row.changedLevels |
  MERGE (variant)-[:HAS_LEVEL]->(level:Level {number: toInteger(change.number)})
  SET level += change.properties
)
RETURN count(*) AS written
