// Takes up to $limit of the uids that the guard has marked, and leaves the others marked.
MATCH (edit:DirectEdit {log: $log})
WITH edit, edit.uids AS uids
DELETE edit
WITH uids
UNWIND uids AS uid
WITH collect(DISTINCT uid) AS uids, toInteger($limit) AS limit
FOREACH (_ IN CASE WHEN size(uids) > limit THEN [1] END | CREATE (:DirectEdit {log: $log, uids: uids[limit..]}))
RETURN uids[..limit] AS uids, size(uids) > limit AS hasMore
