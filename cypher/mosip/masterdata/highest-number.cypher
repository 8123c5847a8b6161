// Deleted records count, so that no id is given twice. Ten digits are only passed over: counting on from the
// largest id that someone may choose would leave no room.
MATCH (record:Master {kind: $kind}) WHERE record.code =~ '[0-9]{1,10}'
RETURN max(CASE WHEN size(record.code) < 10 THEN toInteger(record.code) END) AS highest,
  collect(CASE WHEN size(record.code) = 10 THEN record.code END) AS long
