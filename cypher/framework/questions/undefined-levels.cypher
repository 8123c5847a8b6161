// Competencies that are required at levels which none of their variants defines.
MATCH (competency:Competency) WHERE $label IN labels(competency)
WITH competency, [(competency)-[:HAS_VARIANT]->()-[:HAS_LEVEL]->(level) | level.number] AS defined
WITH competency, [number IN [1, 2, 3, 4, 5] WHERE NOT number IN defined] AS undefined WHERE undefined <> []
MATCH (competency)<-[need:REQUIRES]-(activity) WHERE any(number IN undefined WHERE number IN need.levels)
WITH competency, undefined, need, activity ORDER BY activity.sortKey
WITH competency, undefined, collect(DISTINCT need.levels) AS requiredLevels, collect(activity.code) AS activities
ORDER BY competency.sortKey
WITH collect([competency.key, {
  levels: [number IN undefined WHERE any(levels IN requiredLevels WHERE number IN levels)], activities: activities
}]) AS found
RETURN size(found) AS total, found[toInteger($offset)..toInteger($offset + $limit)] AS page
