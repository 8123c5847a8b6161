// Every record of a kind, deleted or not, with the edges that stand for its references.
MATCH (record:Master {kind: $kind})
RETURN record.uid AS uid, [(record)-[edge]->(to:Master) WHERE type(edge) IN $edges | type(edge) + ' ' + to.uid] AS edges
