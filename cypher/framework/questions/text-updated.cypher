// When the text of some entities last changed in one language, for those whose latest update left the text alone.
UNWIND $rows AS uid
MATCH (entity:Entity {uid: uid})-[:HAS_VARIANT]->(variant {language: $language})
USING INDEX SEEK entity:Entity(uid)
WHERE variant.textUpdatedAt IS :: ZONED DATETIME NOT NULL
RETURN uid, variant.textUpdatedAt.epochMillis AS at
