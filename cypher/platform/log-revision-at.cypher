MATCH (revision:Revision {log: $log}) WHERE revision.at <= datetime({epochMillis: toInteger($at)})
RETURN revision.number AS number ORDER BY revision.log DESC, revision.at DESC, revision.number DESC LIMIT 1
