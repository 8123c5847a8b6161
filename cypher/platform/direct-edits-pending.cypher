// It is asked again and again, so it counts before it scans, as the heartbeat does.
MATCH (edit:DirectEdit)
WITH count(edit) AS inAnyLog WHERE inAnyLog > 0
MATCH (edit:DirectEdit {log: $log})
RETURN count(edit) > 0 AS pending
