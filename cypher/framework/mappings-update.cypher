// `changes` maps a child's uid to its new order and levels, or to `removed`. A mapping that it does not name, such as
// one that a direct edit has just added, stays as it is.
UNWIND $rows AS row
MATCH (parent:Entity {uid: row.parent})-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child:Entity)
USING INDEX SEEK parent:Entity(uid)
WITH edge, row.changes[child.uid] AS change
FOREACH (_ IN CASE WHEN change.removed THEN [1] END | DELETE edge)
FOREACH (_ IN CASE WHEN change.order IS NOT NULL THEN [1] END | SET edge.order = toInteger(change.order))
FOREACH (_ IN CASE WHEN change.levels IS NOT NULL THEN [1] END | SET edge.levels = toIntegerList(change.levels))
