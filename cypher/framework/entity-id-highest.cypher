// Kept as text, since an id may have more digits than an integer holds.
MATCH (counter:Counter {name: 'entityId'})
RETURN counter.highest AS highest
