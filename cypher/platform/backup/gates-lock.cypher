// Locks every write gate. This waits for the current writers, and blocks new ones until the transaction ends.
MATCH (gate:WriteGate)
WITH gate ORDER BY gate.log
SET gate.lock = true REMOVE gate.lock
