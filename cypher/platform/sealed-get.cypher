// $ids holds the record's id under each secret key.
MATCH (record:Sealed) WHERE record.id IN $ids
RETURN record.id AS id, record.kind AS kind, record.keyId AS keyId, record.box AS box
