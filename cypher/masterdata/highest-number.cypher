// Deleted records count, so that no id is given twice.
MATCH (record:Master {kind: $kind}) WHERE record.code =~ '[0-9]{1,15}'
RETURN max(toInteger(record.code)) AS highest
