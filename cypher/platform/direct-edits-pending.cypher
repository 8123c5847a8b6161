// This is polled, so it reads the count store first and scans only if there is something to find. A scan by label can
// stall while a large commit is applied.
MATCH (edit:DirectEdit)
WITH count(edit) AS inAnyLog WHERE inAnyLog > 0
MATCH (edit:DirectEdit {log: $log})
RETURN count(edit) > 0 AS pending
