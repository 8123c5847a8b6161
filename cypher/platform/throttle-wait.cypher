// The milliseconds until all these counters allow another attempt.
UNWIND $counters AS counter
MATCH (throttle:Throttle {id: counter.id}) WHERE throttle.failures >= counter.limit AND throttle.until > timestamp()
RETURN throttle.until - timestamp() AS wait ORDER BY wait DESC LIMIT 1
