MATCH ()-[edge]->()
WITH edge LIMIT 20000
DELETE edge
RETURN count(*) AS deleted
