// Returns the best variant of `this` for $language. Each level comes from the best variant that has that level.
WITH this, coalesce($language, $defaultLanguage) AS requested
MATCH (this)-[:HAS_VARIANT]->(variant)
WITH variant ORDER BY
  CASE
    WHEN variant.language = requested THEN 1
    WHEN split(variant.language, '-')[0] = split(requested, '-')[0] THEN 2
    WHEN variant.language = $defaultLanguage THEN 3
    ELSE 4
  END,
  toLower(variant.language)
WITH collect(variant) AS variants, collect([(variant)-[:HAS_LEVEL]->(level) | level {.*, language: variant.language}]) AS levelsByVariant
WITH variants[0] AS best, reduce(all = [], levels IN levelsByVariant | all + levels) AS levels
RETURN best {
  .language, .name, .description, .entityId, .type, .area, .status, .level, .levelId, .source, .additionalProperties,
  levels: [found IN [number IN range(1, 5) | [level IN levels WHERE level.number = number][0]] WHERE found IS NOT NULL]
} AS result
