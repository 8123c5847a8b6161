// Waits until the commit of one revision has been applied, by taking the lock of the node that it created. Later
// writers never lock that node, so this does not wait for them.
MATCH (revision:Revision {log: $log, number: toInteger($revision)})
SET revision.lock = true REMOVE revision.lock
