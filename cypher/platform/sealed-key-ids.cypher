MATCH (record:Sealed) WHERE record.keyId IS NOT NULL
RETURN DISTINCT record.keyId AS keyId
