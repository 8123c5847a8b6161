MATCH (log:Log {name: $log})
RETURN log.epoch AS epoch, log.revision AS revision
