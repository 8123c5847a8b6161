UNWIND $rows AS number
MATCH (revision:Revision {log: $log, number: toInteger(number)})
RETURN revision.number AS revision, revision.at.epochMillis AS at, revision.by AS by, revision.action AS action,
  revision.reverts AS reverts,
  CASE WHEN revision.proposal IS NOT NULL THEN revision {.proposal, .authors, .approvers} END AS approval
