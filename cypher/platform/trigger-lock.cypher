// The system database has no lock that Cypher can take, so installers queue on a node that is always there.
MATCH (migration:Migration {name: '001-log'})
SET migration.lock = true REMOVE migration.lock
