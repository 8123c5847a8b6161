// Whether the data can be served. Every instance asks about once a second. It counts rather than scans, since a
// scan by label can spin for as long as a large commit is being applied, and would pass for an outage.
MATCH (migration:Migration)
WITH count(migration) AS applied WHERE applied > $migrationsKnown
MATCH (migration:Migration)
WITH max(migration.name) AS newerMigration
CALL () { MATCH (mark:UnfinishedRestore) RETURN count(mark) AS unfinished }
RETURN newerMigration,
  unfinished > 0 OR EXISTS { (lease:Lease {name: 'restore'}) WHERE lease.until > timestamp() } AS restoring
