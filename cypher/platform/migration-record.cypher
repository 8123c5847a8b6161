MERGE (migration:Migration {name: $name})
ON CREATE SET migration.appliedAt = datetime()
