MATCH (proposal:Proposal) WHERE proposal.json IS NOT NULL AND ($statuses = [] OR proposal.status IN $statuses)
WITH proposal ORDER BY toInteger(proposal.id) DESC
WITH collect(proposal) AS found
RETURN size(found) AS total, [each IN found[toInteger($offset)..toInteger($offset + $limit)] | each.json] AS page
