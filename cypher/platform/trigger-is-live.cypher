// From Neo4j 2025.03, APOC stores a trigger with the version of Cypher before it.
CALL apoc.trigger.list() YIELD name, query, params, paused
WHERE name = $name AND params = $parameters AND NOT paused
  AND query IN [prefix IN ['', 'CYPHER 5 ', 'CYPHER 25 '] | prefix + $statement]
RETURN true AS live
