CALL apoc.trigger.list() YIELD name, query, params, paused
WHERE name = $name AND query = $statement AND params = $parameters AND NOT paused
RETURN true AS live
