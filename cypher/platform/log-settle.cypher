// The newest revision that is wholly visible: a writer holds this node's lock until its commit is applied.
MATCH (log:Log {name: $log})
SET log.lock = true REMOVE log.lock
// A $reader that knows this revision already gets a read lease. Renewing one writes nothing.
WITH log, coalesce(log.readers, []) AS readers, coalesce($reader IS NOT NULL AND log.revision = $revision, false) AS leased
FOREACH (_ IN CASE WHEN leased AND NOT $reader IN readers THEN [1] END | SET log.readers = readers + $reader)
RETURN log.epoch AS epoch, log.revision AS revision, coalesce(log.flickers, 0) AS unloggedEdits, leased
