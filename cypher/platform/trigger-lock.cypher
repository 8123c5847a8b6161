// The system database has no lock that Cypher can take, so installers lock a node that always exists.
MATCH (migration:Migration {name: '001-log'})
SET migration.lock = true REMOVE migration.lock
