UNWIND $rows AS properties
CREATE (entity:Entity:$($label))
SET entity = properties
