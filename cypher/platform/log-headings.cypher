UNWIND $rows AS number
MATCH (revision:Revision {log: $log, number: toInteger(number)})
RETURN revision.number AS revision, revision.at.epochMillis AS at, revision.by AS by, revision.action AS action,
  revision.reverts AS reverts
