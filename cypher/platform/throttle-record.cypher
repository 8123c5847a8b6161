// Records the outcome of an attempt. It returns a row if a limit had already been reached, and the caller must then not
// reveal the outcome: concurrent guesses can all pass throttle-wait.cypher before any of them is counted.
UNWIND $counters AS counter
MERGE (throttle:Throttle {id: counter.id})
// Locks the node before it is read.
SET throttle.lock = true REMOVE throttle.lock
WITH counter, throttle, CASE WHEN throttle.until > timestamp() THEN throttle.failures ELSE 0 END AS failures
WITH collect({counter: counter, throttle: throttle, failures: failures}) AS states,
  max(CASE WHEN failures >= counter.limit THEN throttle.until - timestamp() END) AS wait
UNWIND states AS state
WITH wait, state.counter AS counter, state.throttle AS throttle, state.failures AS failures
WITH wait, counter, throttle, failures, CASE
  WHEN wait IS NOT NULL THEN failures
  WHEN NOT $succeeded THEN failures + 1
  WHEN counter.resetsOnSuccess THEN 0
  ELSE failures
END AS next
// A window starts at the first failure, and starts again at the failure that reaches the limit.
SET throttle.failures = next, throttle.until = CASE
  WHEN failures = 0 OR failures < next = counter.limit THEN timestamp() + toInteger(counter.milliseconds)
  ELSE throttle.until
END
WITH DISTINCT wait WHERE wait IS NOT NULL
RETURN wait
