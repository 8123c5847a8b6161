// The log's head, without taking any lock. Its revision may belong to a commit that Neo4j is still applying.
// `readable` passes over the revisions that are pending or not visible yet, since those cannot have been acknowledged.
// A commit holds at most two revisions: one of direct edits, and the write's own.
MATCH (log:Log {name: $log})
WITH log, log.revision AS newest, log.pendingAfter AS pendingAfter
RETURN log.epoch AS epoch, newest AS revision, coalesce(log.flickers, 0) AS unloggedEdits, CASE
  // This comes first, because a seek in the index of revisions stalls for as long as a commit is updating any index.
  WHEN pendingAfter IS NOT NULL THEN pendingAfter
  WHEN newest IN [0, $seen] OR EXISTS { (:Revision {log: $log, number: newest}) } THEN newest
  WHEN newest = 1 OR EXISTS { (:Revision {log: $log, number: newest - 1}) } THEN newest - 1
  ELSE newest - 2
END AS readable
