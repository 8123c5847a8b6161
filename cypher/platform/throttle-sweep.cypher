MATCH (throttle:Throttle) WHERE throttle.until < timestamp() - 60000
WITH throttle LIMIT 10000
DETACH DELETE throttle
RETURN count(*) AS swept
