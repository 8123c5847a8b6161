// Takes or renews a lease, by the database's clock. No row comes back while another holds it.
MERGE (lease:Lease {name: $name})
// Locks the node before it is read.
SET lease.lock = true REMOVE lease.lock
WITH lease WHERE lease.holder = $holder OR coalesce(lease.until, 0) < timestamp()
SET lease.holder = $holder, lease.until = timestamp() + toInteger($milliseconds)
RETURN true AS taken
