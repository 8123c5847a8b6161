MATCH (record:Sealed) WHERE record.id IN $ids
DETACH DELETE record
