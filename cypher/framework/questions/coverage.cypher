// How many entities of each type there are, and how many of them exist in each language.
MATCH (entity:Entity)
WITH labels(entity) AS labels, [(entity)-[:HAS_VARIANT]->(variant) | variant.language] AS languages
RETURN labels, languages, count(*) AS entities
