// Everything that one position does and needs, as a picture.
WITH 'CH-P1' AS code
MATCH path = (:Position {code: code})-[:HAS_ROLE]->()-[:HAS_ACTIVITY]->()-[:REQUIRES]->()
RETURN path
