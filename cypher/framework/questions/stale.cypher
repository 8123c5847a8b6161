// Translations that were neither updated nor reviewed since the text in the default language changed.
MATCH (entity:Entity) WHERE $label IN labels(entity) AND COUNT { (entity)-[:HAS_VARIANT]->() } > 1
WITH entity, [(entity)-[:HAS_VARIANT]->(variant) | variant] AS variants
WITH entity, variants, [variant IN variants WHERE variant.language = $defaultLanguage][0] AS source
WITH entity, variants, source, coalesce(source.textUpdatedAt, source.updatedAt) AS changed WHERE changed IS :: ZONED DATETIME
UNWIND variants AS translation
WITH entity, translation, changed
WHERE translation <> source AND translation.language = coalesce($translation, translation.language)
  AND translation.updatedAt < changed AND NOT coalesce(translation.reviewedAt >= changed, false)
WITH entity, translation, changed ORDER BY entity.sortKey, translation.language
WITH collect([entity.key, {
  translation: translation.language, translatedAt: translation.updatedAt.epochMillis, sourceUpdatedAt: changed.epochMillis
}]) AS found
RETURN size(found) AS total, found[toInteger($offset)..toInteger($offset + $limit)] AS page
