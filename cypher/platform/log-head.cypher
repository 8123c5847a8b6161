MATCH (log:Log {name: $log})
RETURN log.epoch AS epoch, log.revision AS revision, coalesce(log.flickers, 0) AS flickers, log.writer AS writer
