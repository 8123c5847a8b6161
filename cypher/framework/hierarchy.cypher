// Everything under one entity, each node once, with its text in the best language that it has.
// In Neo4j Browser, first run:
//   :param {code: 'CH-P1', language: 'hi', defaultLanguage: 'en'}
// `language` can also be a list of regular expressions for tags, the best first. Cadre passes its fallback order so.
MATCH (root:Entity {key: toLower($code)})-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES*0..3]->(entity:Entity)
USING INDEX SEEK root:Entity(key)
WITH DISTINCT root, entity, [] + $language + $defaultLanguage AS steps
CALL (entity, steps) {
  MATCH (entity)-[:HAS_VARIANT]->(variant)
  WITH variant ORDER BY
    reduce(rank = null, step IN range(0, size(steps) - 1) |
      coalesce(rank, CASE WHEN variant.language =~ '(?i)' + steps[step] THEN step END)),
    toLower(variant.language)
  RETURN collect(variant) AS variants
}
// [number, name, description] of each level, from the best variant that has it.
CALL (entity, variants) {
  UNWIND CASE WHEN entity:Competency THEN range(0, size(variants) - 1) END AS rank
  WITH rank, variants[rank] AS variant
  MATCH (variant)-[:HAS_LEVEL]->(level)
  WITH level ORDER BY rank
  WITH level.number AS number, collect(level)[0] AS best
  RETURN collect([number, best.name, best.description]) AS levels
}
WITH root, entity, levels, variants[0] AS text
RETURN entity = root AS isRoot, entity.code AS code, labels(entity) AS labels,
  text.entityId AS entityId, text.language AS language, text.name AS name, text.description AS description,
  text.status AS status, levels,
  // [code, levels needed] of each child, in its author's order.
  COLLECT {
    MATCH (entity)-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child:Entity)
    RETURN [child.code, edge.levels] ORDER BY edge.order, child.key
  } AS children
