// What the registry holds beyond its bookkeeping. $asNew says how many sealed records of a kind a new one may have.
CALL () {
  MATCH (record:Sealed)
  WITH record.kind AS kind, count(*) AS records WHERE records > coalesce($asNew[kind], 0)
  RETURN 'sealed' AS found
  UNION ALL
  MATCH (:!(Migration|Lease|WriteGate|UnfinishedRestore|Throttle|Sealed|Log))
  RETURN 'other' AS found LIMIT 1
}
RETURN count(found) > 0 AS holdsData, EXISTS { (:UnfinishedRestore) } AS isUnfinished
