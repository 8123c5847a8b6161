// Which training would reach the most positions?
MATCH (position:Position)-[:HAS_ROLE]->()-[:HAS_ACTIVITY]->(activity)-[:REQUIRES]->(competency)
RETURN competency.code AS code, competency.name AS name,
  count(DISTINCT position) AS positions, count(DISTINCT activity) AS activities
ORDER BY positions DESC, activities DESC, code LIMIT 25
