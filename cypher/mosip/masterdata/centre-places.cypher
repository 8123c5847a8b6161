// For each given centre, the codes of the locations that it lies in, from the top down.
UNWIND $rows AS uid
MATCH (centre:Master {uid: uid}) USING INDEX SEEK centre:Master(uid)
WHERE NOT centre.isDeleted
MATCH path = (centre)-[:LOCATED_IN]->()-[:PART_OF*0..]->(top) WHERE NOT (top)-[:PART_OF]->()
RETURN centre.code AS id, [place IN reverse(tail(nodes(path))) | place.code] AS places
