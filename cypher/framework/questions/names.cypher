// The normalised names of each type in each language, among which Cadre looks for near duplicates.
MATCH (entity:Entity)-[:HAS_VARIANT]->(variant)
WHERE $label IN labels(entity) AND entity.key IS NOT NULL AND variant.searchName > ''
  AND variant.language = coalesce($translation, variant.language)
RETURN [label IN labels(entity) WHERE label IN ['Position', 'Role', 'Activity', 'Competency']] AS labels,
  variant.language AS language, collect(entity.key) AS keys, collect(variant.searchName) AS names
