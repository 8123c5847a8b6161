UNWIND $rows AS uid
MATCH (entity:Entity {uid: uid}) USING INDEX SEEK entity:Entity(uid)
REMOVE entity.key
