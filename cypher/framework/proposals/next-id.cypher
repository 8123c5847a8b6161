MATCH (proposal:Proposal)
RETURN toString(coalesce(max(toInteger(proposal.id)), 0) + 1) AS id
