// The restored data is of an older format. Deleting the records of these migrations makes them run again.
MATCH (migration:Migration) WHERE migration.name IN $names
DELETE migration
