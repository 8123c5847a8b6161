UNWIND range(1, toInteger($upTo)) AS number
WITH number WHERE NOT EXISTS { (:Revision {log: $log, number: number})-[:RECORDED]->() }
RETURN number
