// Returns the best variant of `this` for $language. Each level comes from the best variant that has that level.
WITH this, $fallbackOrders[coalesce($language, $defaultLanguage)] AS steps
MATCH (this)-[:HAS_VARIANT]->(variant)
WITH variant ORDER BY
  [step IN range(0, size(steps) - 1) WHERE variant.language =~ '(?i)' + steps[step]][0],
  toLower(variant.language)
WITH collect(variant) AS variants, collect([(variant)-[:HAS_LEVEL]->(level) | level {.*, language: variant.language}]) AS levelsByVariant
WITH variants[0] AS best, reduce(all = [], levels IN levelsByVariant | all + levels) AS levels
RETURN best {
  .language, .name, .otherNames, .description, .entityId, .type, .area, .status, .level, .levelId, .source, .additionalProperties,
  levels: [found IN [number IN range(1, 5) | [level IN levels WHERE level.number = number][0]] WHERE found IS NOT NULL]
} AS result
