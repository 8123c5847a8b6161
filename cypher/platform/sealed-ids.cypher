MATCH (record:Sealed {kind: $kind}) WHERE record.order >= $from
RETURN collect(record.id) AS ids
