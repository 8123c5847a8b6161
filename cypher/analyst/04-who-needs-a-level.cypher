// Which positions need one competency at a given level or above, and for what?
WITH 'CH-C1' AS code, 3 AS atLeast
MATCH (position:Position)-[:HAS_ROLE]->()-[:HAS_ACTIVITY]->(activity)-[need:REQUIRES]->(:Competency {code: code})
UNWIND need.levels AS level
WITH position, activity, level WHERE level >= atLeast
WITH position, activity, level ORDER BY activity.sortKey
RETURN position.code AS code, position.name AS name, max(level) AS level, collect(DISTINCT activity.name) AS activities
ORDER BY level DESC, code
