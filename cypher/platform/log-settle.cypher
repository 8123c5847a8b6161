// The log's head at a moment when no commit is under way. A writer holds this node's lock from just before its commit
// until Neo4j has applied it. No revision is pending after that.
MATCH (log:Log {name: $log})
SET log.lock = true REMOVE log.lock, log.pendingAfter
RETURN log.epoch AS epoch, log.revision AS revision, coalesce(log.flickers, 0) AS unloggedEdits
