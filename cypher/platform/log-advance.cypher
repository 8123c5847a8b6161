// A write's last statement, so that readers wait for its commit and for nothing before that.
MATCH (log:Log {name: $log})
SET log.revision = toInteger($revision), log.flickers = toInteger($unloggedEdits), log.at = datetime($at), log.writer = $writer
// The node is locked now, so no read lease is renewed. The writer waits out those of others before it commits.
WITH log, any(reader IN log.readers WHERE reader <> $writer) AS isLeasedToOthers
SET log.readers = [reader IN log.readers WHERE reader = $writer]
RETURN isLeasedToOthers
