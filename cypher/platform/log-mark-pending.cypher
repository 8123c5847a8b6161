// Tells readers to use an earlier revision, instead of waiting while Neo4j applies a large commit.
UNWIND range(toInteger($after) + 1, toInteger($revision)) AS number
MATCH (revision:Revision {log: $log, number: number})
SET revision.pending = true
