MATCH (throttle:Throttle {id: $id})
SET throttle.failures = 0
