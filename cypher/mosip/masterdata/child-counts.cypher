UNWIND $rows AS uid
MATCH (record:Master {uid: uid}) USING INDEX SEEK record:Master(uid)
RETURN uid, COUNT { (record)<-[:PART_OF]-(child WHERE NOT child.isDeleted) } AS children
