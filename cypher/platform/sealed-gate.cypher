MERGE (gate:WriteGate {log: 'sealed'})
// Changes nothing, but holds the node's lock until the transaction ends.
SET gate.lock = true REMOVE gate.lock
