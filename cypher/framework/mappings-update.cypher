// `kept` maps the uid of each child that stays to its order and levels. The parent's other mappings are deleted.
UNWIND $rows AS row
MATCH (parent:Entity {uid: row.parent})-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child:Entity)
USING INDEX SEEK parent:Entity(uid)
WITH edge, row.kept[child.uid] AS link
FOREACH (_ IN CASE WHEN link IS NULL THEN [1] ELSE [] END | DELETE edge)
WITH edge, link WHERE link IS NOT NULL
SET edge.order = toInteger(link.order), edge.levels = toIntegerList(link.levels)
