MATCH (:Entity)-[:HAS_VARIANT]->(variant) WHERE variant.language IS :: STRING NOT NULL
RETURN DISTINCT variant.language AS language ORDER BY language
