// The data is now of an older format, so these must run on it.
MATCH (migration:Migration) WHERE migration.name IN $names
DELETE migration
