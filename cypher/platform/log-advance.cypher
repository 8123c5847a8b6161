// A write's last statement. It locks the Log node, which is how a reader can tell that a commit is under way.
MATCH (log:Log {name: $log})
SET log.revision = toInteger($revision), log.flickers = toInteger($unloggedEdits), log.at = datetime($at),
  // Tells readers to use an earlier revision, instead of waiting while Neo4j applies a large commit.
  log.pendingAfter = toInteger($pendingAfter)
RETURN any(entry IN coalesce(log.headReuse, [])
  WHERE NOT entry STARTS WITH $instance AND toInteger(split(entry, ' ')[1]) > datetime.realtime().epochMillis
) AS isHeadReused
