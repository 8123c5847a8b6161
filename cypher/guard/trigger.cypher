// The guard. APOC runs this inside every commit, whoever the client is. It has no number because triggers
// live in the system database, outside a dump: Cadre installs it whenever it is missing or out of date.
WITH coalesce($metaData.app, '') <> 'cadre' AS direct,
  {HAS_ROLE: ['Position', 'Role'], HAS_ACTIVITY: ['Role', 'Activity'], REQUIRES: ['Activity', 'Competency']} AS chain
// A backup comes back as it was, even one made where there was no guard.
WHERE coalesce($metaData.purpose, '') <> 'restore'

// Edges: new ones, those whose levels changed, and those of a node whose labels changed.
CALL (direct, chain) {
  UNWIND $createdRelationships + COLLECT {
    UNWIND CASE WHEN direct THEN $assignedRelationshipProperties.levels END AS change
    RETURN change.relationship AS edge
    UNION
    UNWIND CASE WHEN direct THEN [$assignedLabels, $removedLabels] END AS byLabel
    UNWIND keys(byLabel) AS label
    UNWIND byLabel[label] AS relabelled
    // Looking the node up again leaves out one that was deleted.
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

// The rest is for edits that Cadre did not make. It is a statement of its own because Neo4j plans this one
// afresh for each mix of empty and filled change lists, which for the two together takes seconds.
WITH direct WHERE direct
CALL apoc.cypher.doIt($directEditStatement, {edit: {
  createdNodes: $createdNodes,
  createdRelationships: $createdRelationships, deletedRelationships: $deletedRelationships,
  assignedLabels: $assignedLabels, removedLabels: $removedLabels,
  assignedNodeProperties: $assignedNodeProperties, removedNodeProperties: $removedNodeProperties,
  assignedRelationshipProperties: $assignedRelationshipProperties,
  removedRelationshipProperties: $removedRelationshipProperties
}}) YIELD value
RETURN count(value) AS done
