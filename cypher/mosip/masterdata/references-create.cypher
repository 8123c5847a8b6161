UNWIND $rows AS row
MATCH (from:Master {uid: row.from}) USING INDEX SEEK from:Master(uid)
MATCH (to:Master {uid: row.to}) USING INDEX SEEK to:Master(uid)
CREATE (from)-[:$($edge)]->(to)
