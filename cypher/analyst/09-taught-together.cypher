// Which competencies do activities need together with a given one, so that one course could teach both?
WITH 'CH-C1' AS code
MATCH (:Competency {code: code})<-[:REQUIRES]-(activity)-[:REQUIRES]->(other)
RETURN other.code AS code, other.name AS name, count(activity) AS activities
ORDER BY activities DESC, code LIMIT 25
