MERGE (gate:WriteGate {log: 'sealed'})
// Setting and removing a property changes nothing, but locks the node until the transaction ends.
SET gate.lock = true REMOVE gate.lock
