// Whether the registry holds anything besides its bookkeeping nodes, and whether a restore is unfinished.
// $baselineRecords says how many sealed records of each kind an empty registry may have.
CALL () {
  MATCH (record:Sealed)
  WITH record.kind AS kind, count(*) AS records WHERE records > coalesce($baselineRecords[kind], 0)
  RETURN 'sealed' AS found
  UNION ALL
  MATCH (:!(Migration|Lease|WriteGate|UnfinishedRestore|Throttle|Sealed|Log))
  RETURN 'other' AS found LIMIT 1
}
RETURN count(found) > 0 AS holdsData, EXISTS { (:UnfinishedRestore) } AS isUnfinished
