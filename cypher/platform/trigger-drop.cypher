// Runs against the system database.
CALL apoc.trigger.drop($database, $name)
