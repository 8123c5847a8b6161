// The log's head, without taking any lock. Its revision may belong to a commit that Neo4j is still applying.
// `readable` passes over the revisions that are pending or not visible yet, since those cannot have been acknowledged.
// A commit holds at most two revisions: one of direct edits, and the write's own.
MATCH (log:Log {name: $log})
WITH log, log.revision AS newest
RETURN log.epoch AS epoch, newest AS revision, coalesce(log.flickers, 0) AS unloggedEdits, CASE
  WHEN newest = 0 OR EXISTS { (revision:Revision {log: $log, number: newest}) WHERE revision.pending IS NULL } THEN newest
  WHEN newest = 1 OR EXISTS { (revision:Revision {log: $log, number: newest - 1}) WHERE revision.pending IS NULL } THEN newest - 1
  ELSE newest - 2
END AS readable
