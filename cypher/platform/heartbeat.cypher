// Whether the data can be served. Every instance asks about once a second.
OPTIONAL MATCH (migration:Migration)
WITH max(migration.name) AS lastMigration
RETURN lastMigration,
  EXISTS { (:UnfinishedRestore) } OR EXISTS { (lease:Lease {name: 'restore'}) WHERE lease.until > timestamp() } AS restoring
