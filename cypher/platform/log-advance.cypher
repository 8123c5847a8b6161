// A write's last statement, so that readers wait for its commit and for nothing before that.
MATCH (log:Log {name: $log})
SET log.revision = toInteger($revision), log.at = datetime($at)
