// Which positions need the most competencies, and at what average level?
MATCH (position:Position)-[:HAS_ROLE]->()-[:HAS_ACTIVITY]->()-[need:REQUIRES]->(competency)
WITH position, competency, max([level IN [5, 4, 3, 2, 1] WHERE level IN need.levels][0]) AS level
RETURN position.code AS code, position.name AS name, count(competency) AS competencies, round(avg(level), 1) AS meanLevel
ORDER BY competencies DESC, code LIMIT 25
