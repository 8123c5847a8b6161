// Returns the highest numeric code of up to nine digits, and all ten-digit codes. Deleted records are included, so that
// no id is assigned twice. Ten-digit codes are skipped when numbering but do not raise the highest number: otherwise a
// caller who chose the largest allowed id would leave no numbers to assign.
MATCH (record:Master {kind: $kind}) WHERE record.code =~ '[0-9]{1,10}'
RETURN max(CASE WHEN size(record.code) < 10 THEN toInteger(record.code) END) AS highest,
  collect(CASE WHEN size(record.code) = 10 THEN record.code END) AS tenDigitCodes
