MATCH (record:Sealed) WHERE record.expiresAt < $now
WITH record LIMIT 10000
DETACH DELETE record
RETURN count(*) AS swept
