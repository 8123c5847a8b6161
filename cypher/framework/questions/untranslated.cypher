// The entities that lack one of $languages.
MATCH (entity:Entity) WHERE $label IN labels(entity)
  AND (COUNT { (entity)-[:HAS_VARIANT]->() } < size($languages)
    OR COUNT { (entity)-[:HAS_VARIANT]->(variant) WHERE variant.language IN $languages } < size($languages))
WITH entity ORDER BY entity.sortKey
WITH collect(entity) AS found
RETURN size(found) AS total, [entity IN found[toInteger($offset)..toInteger($offset + $limit)] | [entity.key, {
  missing: [language IN $languages WHERE NOT language IN [(entity)-[:HAS_VARIANT]->(variant) | variant.language]]
}]] AS page
