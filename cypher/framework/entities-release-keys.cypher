UNWIND $rows AS uid
MATCH (entity:Entity {uid: uid})
REMOVE entity.key
