// A null $json removes the language's lists.
OPTIONAL MATCH (old:WordLists {language: $language})
DETACH DELETE old
WITH count(*) AS _ WHERE $json IS NOT NULL
CREATE (:WordLists {language: $language, json: $json})
