MATCH (migration:Migration)
RETURN migration.name AS name
