// The newest revision that is wholly visible: a writer holds this node's lock until its commit is applied.
MATCH (log:Log {name: $log})
SET log.lock = true REMOVE log.lock
WITH log
RETURN log.epoch AS epoch, log.revision AS revision
