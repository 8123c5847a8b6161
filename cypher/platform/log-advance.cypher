// A write's last statement. It locks the Log node, which is how a reader can tell that a commit is under way.
MATCH (log:Log {name: $log})
SET log.revision = toInteger($revision), log.flickers = toInteger($unloggedEdits), log.at = datetime($at)
