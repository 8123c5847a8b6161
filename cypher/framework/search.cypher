// Returns one page of matching variants, without Meilisearch. A null parameter turns off its kind of match.
// $steps is the fallback order, or null for $language alone.
// Tiers rank the matches: 0 a plain listing, 1 code or id, 2 exact name, 3 exact other name, 4 code prefix, 5 words.
CALL () {
  WITH $everything AS everything WHERE everything
  MATCH (entity:Entity)-[:HAS_VARIANT]->(variant) WHERE any(label IN labels(entity) WHERE label IN $labels)
  RETURN entity, variant, 0 AS tier, 0.0 AS score
  UNION ALL
  MATCH (entity:Entity {key: $code})-[:HAS_VARIANT]->(variant) USING INDEX SEEK entity:Entity(key)
  RETURN entity, variant, 1 AS tier, 0.0 AS score
  UNION ALL
  CALL () {
    MATCH (state:State {key: $code}) USING INDEX SEEK state:State(key) RETURN state
    UNION ALL
    MATCH (state:Alias {key: $code}) USING INDEX SEEK state:Alias(key) RETURN state
  }
  MATCH (entity:Entity {uid: state.uid})-[:HAS_VARIANT]->(variant) USING INDEX SEEK entity:Entity(uid)
  WHERE $code IN [former IN entity.formerCodes | toLower(normalize(toString(former)))]
  RETURN entity, variant, 1 AS tier, 0.0 AS score
  UNION ALL
  UNWIND $exactQueries AS exact
  CALL db.index.fulltext.queryNodes('variant_text', exact.query) YIELD node AS variant
  MATCH (entity:Entity)-[:HAS_VARIANT]->(variant)
  RETURN entity, variant, toInteger(exact.tier) AS tier, 0.0 AS score
  UNION ALL
  MATCH (entity:Entity)-[:HAS_VARIANT]->(variant) USING INDEX SEEK entity:Entity(key)
  WHERE entity.key STARTS WITH $codePrefix
  RETURN entity, variant, 4 AS tier, 0.0 AS score
  UNION ALL
  WITH $wordsQuery AS query WHERE query IS NOT NULL
  CALL db.index.fulltext.queryNodes('variant_text', query) YIELD node AS variant, score
  MATCH (entity:Entity)-[:HAS_VARIANT]->(variant)
  RETURN entity, variant, 5 AS tier, score
}
WITH entity, variant, min(tier) AS tier, max(score) AS score
WHERE any(label IN labels(entity) WHERE label IN $labels)
  AND ($status IS NULL OR toLower(trim(variant.status)) = $status)
  AND ($area IS NULL OR toLower(trim(variant.area)) = $area)
  AND CASE
    WHEN $language IS NULL OR variant.language = $language THEN true
    WHEN $steps IS NOT NULL THEN variant = COLLECT {
      MATCH (entity)-[:HAS_VARIANT]->(other)
      RETURN other ORDER BY
        [step IN range(0, size($steps) - 1) WHERE other.language =~ '(?i)' + $steps[step]][0],
        toLower(other.language)
    }[0]
    ELSE false
  END
WITH entity, variant, tier ORDER BY tier, CASE tier WHEN 5 THEN score END DESC, entity.sortKey, variant.language
WITH collect([entity, variant]) AS matches, count(CASE WHEN tier < 5 THEN 1 END) AS pinned
WITH size(matches) AS total, pinned, matches[toInteger($offset)..toInteger($offset + $limit)] AS page
// Each row holds 50 items, so that the client can stop reading a page that is too large. An empty page is one row.
UNWIND range(0, CASE size(page) WHEN 0 THEN 0 ELSE size(page) - 1 END, 50) AS start
RETURN total, pinned, COLLECT {
  UNWIND page[start..start + 50] AS match
  WITH match[0] AS entity, match[1] AS variant
  RETURN [entity.code, labels(entity), variant {
    .language, .entityId, .name, .otherNames, .description, .type, .area, .status, .level, .levelId, .source,
    .additionalProperties, .createdBy, .updatedBy, .reviewedBy,
    createdAt: toStringOrNull(variant.createdAt),
    updatedAt: toStringOrNull(variant.updatedAt),
    reviewedAt: toStringOrNull(variant.reviewedAt),
    levels: [(variant)-[:HAS_LEVEL]->(level) | level {.number, .name, .description}]
  }]
} AS items
