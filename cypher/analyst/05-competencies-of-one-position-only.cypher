// Which competencies would the programme lose with a single position?
MATCH (position:Position)-[:HAS_ROLE]->()-[:HAS_ACTIVITY]->()-[:REQUIRES]->(competency)
WITH competency, collect(DISTINCT position) AS positions WHERE size(positions) = 1
RETURN competency.code AS code, competency.name AS name, positions[0].code AS position
ORDER BY position, code
