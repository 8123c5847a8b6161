// Locks the write gate, which waits for earlier writers. Then returns the log's head, and whether there are direct
// edits to log.
MERGE (gate:WriteGate {log: $log})
// Changes nothing, but holds the node's lock until the transaction ends.
SET gate.lock = true REMOVE gate.lock
WITH gate
MERGE (log:Log {name: $log})
ON CREATE SET log.epoch = randomUUID(), log.revision = 0
WITH log, datetime.realtime('UTC') AS clock
RETURN log.epoch AS epoch, log.revision AS revision, coalesce(log.flickers, 0) AS unloggedEdits,
  // Revisions stay in time order even when the clock is put back.
  CASE WHEN log.at > clock THEN log.at ELSE clock END.epochMillis AS now,
  EXISTS { (:DirectEdit {log: $log}) } AS hasDirectEdits
