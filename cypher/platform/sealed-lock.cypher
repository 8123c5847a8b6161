MATCH (record:Sealed) WHERE record.id IN $ids
// Changes nothing, but holds the node's lock until the transaction ends.
SET record.lock = true REMOVE record.lock
