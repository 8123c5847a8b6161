// Waits for every module's writers, and holds them back until the transaction ends.
MATCH (gate:WriteGate)
WITH gate ORDER BY gate.log
SET gate.lock = true REMOVE gate.lock
