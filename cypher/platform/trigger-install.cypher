// Runs against the system database.
CALL apoc.trigger.install($database, $name, $statement, {phase: 'before'}, {params: $parameters})
