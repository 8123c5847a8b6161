// Tells writers that an instance reuses the heads that it reads, for so many milliseconds from now. Each entry is an
// instance's id and the time at which its announcement ends.
MATCH (log:Log {name: $log})
SET log.lock = true REMOVE log.lock
WITH log, datetime.realtime().epochMillis AS now
SET log.headReuse = [
  entry IN coalesce(log.headReuse, []) WHERE NOT entry STARTS WITH $instance AND toInteger(split(entry, ' ')[1]) > now
] + ($instance + ' ' + toString(now + toInteger($milliseconds)))
