MATCH (parent:Entity)-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child:Entity)
WHERE child.uid IN $uids
RETURN DISTINCT parent.uid AS uid
