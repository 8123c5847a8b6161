// Which positions could the holder of one move to with the fewest new competencies?
WITH 'CH-P1' AS code
MATCH (held:Position {code: code})-[:HAS_ROLE]->()-[:HAS_ACTIVITY]->()-[:REQUIRES]->(competency)
WITH held, collect(DISTINCT competency) AS known
MATCH (next:Position)-[:HAS_ROLE]->()-[:HAS_ACTIVITY]->()-[:REQUIRES]->(needed) WHERE next <> held
WITH DISTINCT next, known, needed
WITH next, known, needed ORDER BY needed.sortKey
WITH next, collect(CASE WHEN NOT needed IN known THEN needed.name END) AS toLearn
RETURN next.code AS code, next.name AS name, toLearn
ORDER BY size(toLearn), code LIMIT 25
