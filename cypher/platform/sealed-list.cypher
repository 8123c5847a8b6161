// Each item of $tags holds one tag's hash under each secret key.
MATCH (record:Sealed {kind: $kind})
WHERE $from <= record.order < $before AND all(hashes IN $tags WHERE any(hash IN hashes WHERE hash IN record.tags))
WITH record ORDER BY record.kind DESC, record.order DESC LIMIT toInteger($limit)
RETURN record.id AS id, record.kind AS kind, record.keyId AS keyId, record.box AS box, record.order AS order
