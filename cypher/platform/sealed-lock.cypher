MATCH (record:Sealed) WHERE record.id IN $ids
// Setting and removing a property changes nothing, but locks the node until the transaction ends.
SET record.lock = true REMOVE record.lock
