MATCH (record:Sealed {keyId: $keyId}) WHERE NOT record.id IN $skippedIds
RETURN record.id AS id, record.kind AS kind, record.keyId AS keyId, record.box AS box LIMIT 1000
