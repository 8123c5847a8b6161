// About how many characters each entity has in the graph, with its variants, levels and mappings.
UNWIND $rows AS uid
MATCH (entity:Entity {uid: uid})-[:HAS_VARIANT|HAS_LEVEL*0..2]->(part)
USING INDEX SEEK entity:Entity(uid)
UNWIND keys(part) AS property
// A list, such as otherNames, counts by its items.
UNWIND part[property] AS value
WITH uid, entity, sum(size(toStringOrNull(value))) AS characters
RETURN collect([uid, characters + 60 * COUNT { (entity)-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->() }]) AS sizes
