// The guard's checks for direct edits. This validates the nodes, sets their keys, and creates a DirectEdit node from
// which Cadre writes the next revision. `trigger.cypher` runs it, with the transaction's changes as $edit.

// Collects the nodes that the edit touched. Matching them again by id leaves out those that it deleted.
CALL () {
  UNWIND $edit.createdNodes AS node
  RETURN elementId(node) AS id
  UNION
  UNWIND [$edit.assignedLabels, $edit.removedLabels] AS byLabel
  UNWIND keys(byLabel) AS label
  UNWIND byLabel[label] AS node
  RETURN elementId(node) AS id
  UNION
  UNWIND [$edit.assignedNodeProperties, $edit.removedNodeProperties] AS byProperty
  UNWIND keys(byProperty) AS property
  UNWIND byProperty[property] AS change
  RETURN elementId(change.node) AS id
  UNION
  UNWIND $edit.createdRelationships + $edit.deletedRelationships AS edge
  UNWIND [startNode(edge), endNode(edge)] AS node
  RETURN elementId(node) AS id
  UNION
  UNWIND [$edit.assignedRelationshipProperties, $edit.removedRelationshipProperties] AS byProperty
  UNWIND keys(byProperty) AS property
  UNWIND byProperty[property] AS change
  RETURN elementId(startNode(change.relationship)) AS id
}
MATCH (node) WHERE elementId(node) = id
WITH collect(node) AS touched, ['Position', 'Role', 'Activity', 'Competency'] AS types

// Deletes cascade: deleting an entity deletes its variants, and deleting a variant deletes its levels.
CALL (touched) {
  UNWIND touched AS node
  WITH node WHERE NOT node IN $edit.createdNodes
    AND (node:Variant AND NOT EXISTS { ()-[:HAS_VARIANT]->(node) } OR node:Level AND NOT EXISTS { ()-[:HAS_LEVEL]->(node) })
  MATCH (node)-[:HAS_LEVEL*0..1]->(part)
  RETURN collect(DISTINCT part) AS orphans
}
CALL (touched, orphans) {
  UNWIND [[node IN touched | [node, false]], [node IN orphans | [node, true]]] AS marks
  UNWIND marks AS mark
  WITH mark[0] AS node, max(mark[1]) AS isOrphan WHERE NOT isOrphan
  RETURN collect(node) AS kept
}

CALL (kept, types) {
  UNWIND kept AS node
  WITH node, size([label IN labels(node) WHERE label IN types]) AS typeCount
  WITH CASE
    WHEN node:Entity OR typeCount > 0 THEN CASE
      WHEN NOT node:Entity OR typeCount <> 1 OR node:Variant OR node:Level THEN
        'an entity has the label Entity and exactly one of Position, Role, Activity and Competency'
      WHEN NOT (node.code IS :: STRING NOT NULL) THEN 'an entity needs a code, as text'
      WHEN node.code <> trim(node.code) OR NOT 1 <= size(node.code) <= 100 THEN
        'a code has 1 to 100 characters, and no spaces around it'
      WHEN NOT (node.formerCodes IS :: LIST<STRING>) THEN 'formerCodes is a list of codes'
      WHEN NOT (node.uid IS :: STRING) THEN 'a uid is text; leave it out and one is generated'
      WHEN EXISTS { MATCH (other:Entity {key: toLower(normalize(node.code))}) WHERE other <> node } THEN
        'the code ' + node.code + ' is taken'
      WHEN COUNT { (node)-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->() }
        > COUNT { MATCH (node)-[:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child) RETURN DISTINCT child }
        THEN node.code + ' would have the same child twice'
      WHEN NOT node:Competency AND EXISTS { (node)-[:HAS_VARIANT]->()-[:HAS_LEVEL]->() } THEN
        'only a competency has levels'
    END
    WHEN node:Variant THEN CASE
      WHEN COUNT { ()-[:HAS_VARIANT]->(node) } <> 1 THEN 'a variant belongs to exactly one entity'
      WHEN NOT coalesce(toStringOrNull(node.language), '')
        =~ '[a-z]{2,3}(-([A-Z]{2}|[A-Z][a-z]{3}|(?![a-z]{2}(-|$)|[a-z]{4}(-|$))[a-z0-9]{1,8})){0,6}' THEN
        'a variant needs a language, written like en, hi or hi-IN'
      WHEN NOT (node.name IS :: STRING NOT NULL) THEN 'a variant needs a name, as text'
      WHEN NOT (node.otherNames IS :: LIST<STRING>) THEN 'otherNames is a list of names'
      WHEN any(property IN [
        'entityId', 'description', 'type', 'area', 'status', 'level', 'levelId', 'source',
        'additionalProperties', 'createdBy', 'updatedBy', 'reviewedBy'
      ] WHERE NOT (node[property] IS :: STRING)) THEN 'the properties of a variant are text, except for its dates and otherNames'
      WHEN any(date IN [node.createdAt, node.updatedAt, node.reviewedAt] WHERE NOT (date IS :: ZONED DATETIME)) THEN
        'the dates of a variant are datetime() values'
      WHEN EXISTS {
        MATCH (node)<-[:HAS_VARIANT]-()-[:HAS_VARIANT]->(other) WHERE other.language = node.language
      } THEN 'the entity has a variant in ' + node.language + ' already'
    END
    WHEN node:Level THEN CASE
      WHEN COUNT { ()-[:HAS_LEVEL]->(node) } <> 1 THEN 'a level belongs to exactly one variant'
      WHEN NOT EXISTS { (:Competency)-[:HAS_VARIANT]->()-[:HAS_LEVEL]->(node) } THEN 'only a competency has levels'
      WHEN NOT (node.number IS :: INTEGER NOT NULL AND node.number IN [1, 2, 3, 4, 5]) THEN
        'a level needs a number from 1 to 5'
      WHEN NOT (node.name IS :: STRING AND node.description IS :: STRING) THEN 'the name and description of a level are text'
      WHEN EXISTS {
        MATCH (node)<-[:HAS_LEVEL]-()-[:HAS_LEVEL]->(other) WHERE other.number = node.number
      } THEN 'the variant has a level ' + toString(node.number) + ' already'
    END
  END AS problem
  WHERE problem IS NOT NULL
  CALL apoc.util.validate(true, 'Cadre refuses this change: %s', [problem])
}

// The check above uses the key index, so it misses two equal codes that this edit adds, which have no keys yet.
CALL (kept) {
  UNWIND [node IN kept WHERE node:Entity] AS entity
  WITH toLower(normalize(entity.code)) AS key, count(*) AS holders WHERE holders > 1
  CALL apoc.util.validate(true, 'Cadre refuses this change: the code %s is taken', [key])
}

// An entity's uid must not change. Its name is a caption, and may change only to the name of one of its variants.
CALL () {
  UNWIND ['uid', 'name'] AS property
  UNWIND coalesce($edit.assignedNodeProperties[property], []) + coalesce($edit.removedNodeProperties[property], []) AS change
  WITH property, change WHERE change.old IS NOT NULL
  MATCH (entity) WHERE elementId(entity) = elementId(change.node)
  WITH CASE
    WHEN NOT entity:Entity OR entity[property] = change.old THEN null
    WHEN property = 'uid' THEN 'the uid of an entity never changes'
    WHEN NOT entity.name IN [(entity)-[:HAS_VARIANT]->(variant) | variant.name] THEN
      'the name of an entity is only a caption; set the name of its variant'
  END AS problem
  WHERE problem IS NOT NULL
  CALL apoc.util.validate(true, 'Cadre refuses this change: %s', [problem])
}

// Sets the keys, so that the uniqueness constraints also catch duplicates from concurrent transactions.
CALL (kept) {
  UNWIND kept AS node
  MATCH (node)<-[:HAS_VARIANT|HAS_LEVEL*0..2]-(entity:Entity)
  RETURN collect(DISTINCT entity) AS entities
}
CALL (entities) {
  UNWIND entities AS entity
  WITH entity, toLower(normalize(entity.code)) AS key WHERE entity.uid IS NULL OR coalesce(entity.key, '') <> key
  SET entity.uid = coalesce(entity.uid, randomUUID()), entity.key = key
}
CALL (entities) {
  UNWIND entities AS entity
  MATCH (entity)-[:HAS_VARIANT]->(variant)
  WITH variant, entity.uid + ':' + variant.language AS key WHERE coalesce(variant.key, '') <> key
  SET variant.key = key
}
CALL (entities) {
  UNWIND entities AS entity
  MATCH (entity)-[edge:HAS_ROLE|HAS_ACTIVITY|REQUIRES]->(child)
  WITH edge, entity.uid + '>' + child.uid AS key WHERE coalesce(edge.key, '') <> key
  SET edge.key = key
}

// An entity that was deleted, or that lost its Entity label, is recorded under the uid that it had.
WITH orphans, [entity IN entities | entity.uid]
  + [node IN kept WHERE NOT node:Entity AND node IN coalesce($edit.removedLabels.Entity, []) | node.uid]
  + [change IN coalesce($edit.removedNodeProperties.uid, []) | change.old] AS candidates
WITH orphans, [uid IN candidates WHERE uid IS :: STRING NOT NULL] AS uids
FOREACH (node IN orphans | DETACH DELETE node)
FOREACH (_ IN CASE WHEN uids = [] THEN [] ELSE [1] END | CREATE (:DirectEdit {log: 'framework', uids: uids}))
