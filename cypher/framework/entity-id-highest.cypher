// The counter is stored as text, because an id may have more digits than an integer can hold.
MATCH (counter:Counter {name: 'entityId'})
RETURN counter.highest AS highest
