MATCH (log:Log {name: $log})
RETURN log.epoch AS epoch, log.revision AS revision, coalesce(log.flickers, 0) AS unloggedEdits, log.writer AS writer
