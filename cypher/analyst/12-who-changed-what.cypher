// Who has written to the framework in the last 30 days, and how much?
MATCH (revision:Revision {log: 'framework'}) WHERE revision.at > datetime() - duration({days: 30})
MATCH (revision)-[:RECORDED]->(state)
RETURN revision.by AS author, count(DISTINCT revision) AS revisions, count(DISTINCT state.uid) AS entities,
  max(revision.at) AS latest
ORDER BY revisions DESC, author
