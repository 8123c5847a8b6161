// When the text of some entities' variants last changed, for those whose latest update left the text alone.
UNWIND $rows AS uid
MATCH (entity:Entity {uid: uid})-[:HAS_VARIANT]->(variant)
USING INDEX SEEK entity:Entity(uid)
WHERE variant.textUpdatedAt IS :: ZONED DATETIME NOT NULL
RETURN uid, variant.language AS language, variant.textUpdatedAt.epochMillis AS at
