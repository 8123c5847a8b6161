// The guard. APOC runs this inside every commit, from any client. It is not a migration, because triggers live in the
// system database, which a dump leaves out. Cadre installs it whenever it is missing or out of date.
WITH {HAS_ROLE: ['Position', 'Role'], HAS_ACTIVITY: ['Role', 'Activity'], REQUIRES: ['Activity', 'Competency']} AS chain
// Cadre checks its own writes as it makes them, and a restore must put a backup in place exactly as it is.
WHERE coalesce($metaData.app, '') <> 'cadre'

// Checks new edges, edges whose levels changed, and the edges of any node whose labels changed.
CALL (chain) {
  UNWIND $createdRelationships + COLLECT {
    UNWIND $assignedRelationshipProperties.levels AS change
    RETURN change.relationship AS edge
    UNION
    UNWIND [$assignedLabels, $removedLabels] AS byLabel
    UNWIND keys(byLabel) AS label
    UNWIND byLabel[label] AS relabelled
    // Matching the node again by id leaves out one that was deleted.
    MATCH (node) WHERE elementId(node) = elementId(relabelled)
    MATCH (node)-[edge]-()
    RETURN edge
  } AS edge
  WITH edge, type(edge) AS kind, startNode(edge) AS from, endNode(edge) AS to
  WITH edge, kind, from, to, CASE
    WHEN kind = 'HAS_VARIANT' AND (from:Entity OR to:Variant) THEN ['Entity', 'Variant']
    WHEN kind = 'HAS_LEVEL' AND (from:Variant OR to:Level) THEN ['Variant', 'Level']
    ELSE chain[kind]
  END AS ends
  WITH CASE
    WHEN ends IS NULL AND from:Entity AND to:Entity THEN
      'entities are joined by HAS_ROLE, HAS_ACTIVITY or REQUIRES, not by ' + kind
    WHEN NOT (ends[0] IN labels(from) AND ends[1] IN labels(to)) THEN
      kind + ' must lead from ' + ends[0] + ' to ' + ends[1] + ', which '
        + coalesce(toStringOrNull(from.code), 'a node') + ' -> ' + coalesce(toStringOrNull(to.code), 'a node') + ' would not'
    WHEN edge.levels IS NOT NULL AND kind IN ['HAS_ROLE', 'HAS_ACTIVITY'] THEN 'only REQUIRES has levels'
    WHEN edge.levels IS NOT NULL AND kind = 'REQUIRES' AND NOT
      (edge.levels IS :: LIST<INTEGER> AND all(level IN edge.levels WHERE level IN [1, 2, 3, 4, 5])) THEN
      'levels must be a list of whole numbers from 1 to 5'
  END AS problem
  WHERE problem IS NOT NULL
  CALL apoc.util.validate(true, 'Cadre refuses this change: %s', [problem])
}

// The remaining checks are a separate statement because Neo4j plans this one again for each combination of
// empty and non-empty change lists, and planning both together takes seconds.
CALL apoc.cypher.doIt($directEditStatement, {edit: {
  createdNodes: $createdNodes,
  createdRelationships: $createdRelationships, deletedRelationships: $deletedRelationships,
  assignedLabels: $assignedLabels, removedLabels: $removedLabels,
  assignedNodeProperties: $assignedNodeProperties, removedNodeProperties: $removedNodeProperties,
  assignedRelationshipProperties: $assignedRelationshipProperties,
  removedRelationshipProperties: $removedRelationshipProperties
}}) YIELD value
RETURN count(value) AS done
