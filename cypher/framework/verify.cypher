// Finds everything that breaks the model's rules, such as edits that were made while the guard was not installed.
WITH ['Position', 'Role', 'Activity', 'Competency'] AS types,
  {HAS_ROLE: ['Position', 'Role'], HAS_ACTIVITY: ['Role', 'Activity'], REQUIRES: ['Activity', 'Competency'],
    HAS_VARIANT: ['Entity', 'Variant'], HAS_LEVEL: ['Variant', 'Level']} AS ends
CALL (types, ends) {
  MATCH (node:Entity|Position|Role|Activity|Competency)
  WITH node, CASE WHEN node.code IS :: STRING THEN node.code END AS code
  RETURN coalesce(code, elementId(node)) AS place, [
    CASE WHEN NOT node:Entity OR size([label IN labels(node) WHERE label IN types]) <> 1 OR node:Variant OR node:Level
      THEN 'an entity lacks the label Entity, or does not have exactly one type' END,
    CASE WHEN NOT coalesce(code = trim(code) AND 1 <= size(code) <= 100, false)
      THEN 'an entity lacks a code of 1 to 100 characters without spaces around it' END,
    CASE WHEN NOT (node.uid IS :: STRING NOT NULL) THEN 'an entity has no uid' END,
    CASE WHEN NOT coalesce(node.key = toLower(normalize(code)), code IS NULL) THEN 'the key of an entity is not its code in lower case' END,
    CASE WHEN NOT (node.formerCodes IS :: LIST<STRING>) THEN 'formerCodes is not a list of codes' END,
    CASE WHEN NOT EXISTS { (node)-[:HAS_VARIANT]->() } THEN 'an entity has no variant' END
  ] AS problems

  UNION ALL
  MATCH (entity:Entity) WHERE entity.code IS :: STRING NOT NULL
  WITH toLower(normalize(entity.code)) AS place, count(*) AS holders WHERE holders > 1
  RETURN place, ['two entities have the same code'] AS problems

  UNION ALL
  MATCH (variant:Variant)
  WITH variant, [(entity)-[:HAS_VARIANT]->(variant) | entity] AS owners
  RETURN coalesce(toStringOrNull(owners[0].code), elementId(variant)) AS place, [
    CASE WHEN size(owners) <> 1 THEN 'a variant does not belong to exactly one entity' END,
    CASE WHEN NOT coalesce(toStringOrNull(variant.language), '')
      =~ '[a-z]{2,3}(-([A-Z]{2}|[A-Z][a-z]{3}|(?![a-z]{2}(-|$)|[a-z]{4}(-|$))[a-z0-9]{1,8})){0,6}'
      THEN 'a variant lacks a language written like en or hi-IN' END,
    CASE WHEN NOT (variant.name IS :: STRING NOT NULL) THEN 'a variant has no name' END,
    CASE WHEN any(property IN [
      'entityId', 'description', 'type', 'area', 'status', 'level', 'levelId', 'source',
      'additionalProperties', 'createdBy', 'updatedBy', 'reviewedBy'
    ] WHERE NOT (variant[property] IS :: STRING))
      OR NOT (variant.otherNames IS :: LIST<STRING>)
      OR any(date IN [variant.createdAt, variant.updatedAt, variant.reviewedAt] WHERE NOT (date IS :: ZONED DATETIME))
      THEN 'a variant has a value of the wrong type' END
  ] AS problems

  UNION ALL
  MATCH (entity:Entity)-[:HAS_VARIANT]->(variant)
  WITH entity, variant.language AS language, count(*) AS variants WHERE variants > 1
  RETURN coalesce(toStringOrNull(entity.code), elementId(entity)) AS place, ['an entity has two variants in one language'] AS problems

  UNION ALL
  MATCH (entity:Entity)-[:HAS_VARIANT]->(variant) WHERE variant.entityId IS :: STRING NOT NULL
  WITH variant.entityId AS id, collect(DISTINCT coalesce(toStringOrNull(entity.code), elementId(entity))) AS codes
  WHERE size(codes) > 1
  UNWIND codes AS code
  RETURN code + ' (id ' + id + ')' AS place, ['two entities have the same entityId'] AS problems

  UNION ALL
  MATCH (level:Level)
  WITH level, [(entity)-[:HAS_VARIANT]->()-[:HAS_LEVEL]->(level) | entity][0] AS owner
  RETURN coalesce(toStringOrNull(owner.code), elementId(level)) AS place, [
    CASE WHEN COUNT { ()-[:HAS_LEVEL]->(level) } <> 1 THEN 'a level does not belong to exactly one variant' END,
    CASE WHEN NOT owner:Competency THEN 'an entity that is not a competency has levels' END,
    CASE WHEN NOT (level.number IS :: INTEGER NOT NULL AND level.number IN [1, 2, 3, 4, 5]) THEN 'a level lacks a number from 1 to 5' END,
    CASE WHEN NOT (level.name IS :: STRING AND level.description IS :: STRING) THEN 'a level has a value of the wrong type' END,
    CASE WHEN EXISTS { MATCH (level)<-[:HAS_LEVEL]-()-[:HAS_LEVEL]->(other) WHERE other.number = level.number }
      THEN 'a variant has two levels with the same number' END
  ] AS problems

  UNION ALL
  MATCH (from)-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES|HAS_VARIANT|HAS_LEVEL]->(to)
  WHERE CASE type(edge) WHEN 'HAS_VARIANT' THEN from:Entity OR to:Variant WHEN 'HAS_LEVEL' THEN from:Variant OR to:Level ELSE true END
  WITH from, to, [
    CASE WHEN NOT (ends[type(edge)][0] IN labels(from) AND ends[type(edge)][1] IN labels(to)) THEN 'an edge is not allowed between these types' END,
    CASE WHEN edge.levels IS NOT NULL AND NOT (
      type(edge) = 'REQUIRES' AND edge.levels IS :: LIST<INTEGER> AND all(level IN edge.levels WHERE level IN [1, 2, 3, 4, 5])
    ) THEN 'an edge has levels that are not a list of 1 to 5 on REQUIRES' END
  ] AS problems
  WHERE any(problem IN problems WHERE problem IS NOT NULL)
  RETURN coalesce(toStringOrNull(from.code), elementId(from)) + ' -> ' + coalesce(toStringOrNull(to.code), elementId(to)) AS place, problems

  UNION ALL
  MATCH (from:Entity)
  CALL (from) {
    MATCH (from)-[edge]->(to:Entity)
    RETURN to, collect(type(edge)) AS kinds
  }
  WITH from, to, [
    CASE WHEN size(kinds) > 1 THEN 'two entities are joined twice' END,
    CASE WHEN any(kind IN kinds WHERE ends[kind] IS NULL) THEN 'an edge is not allowed between these types' END
  ] AS problems
  WHERE any(problem IN problems WHERE problem IS NOT NULL)
  RETURN coalesce(toStringOrNull(from.code), elementId(from)) + ' -> ' + coalesce(toStringOrNull(to.code), elementId(to)) AS place, problems
}
UNWIND [problem IN problems WHERE problem IS NOT NULL] AS problem
WITH problem, place ORDER BY place
RETURN problem, collect(DISTINCT place) AS places ORDER BY problem
