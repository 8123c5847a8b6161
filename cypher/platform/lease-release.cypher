MATCH (lease:Lease {name: $name})
// Locks the node before it is read.
SET lease.lock = true REMOVE lease.lock
WITH lease WHERE lease.holder = $holder
REMOVE lease.holder, lease.until
