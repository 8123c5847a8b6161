MERGE (counter:Counter {name: 'entityId'})
SET counter.highest = $highest
