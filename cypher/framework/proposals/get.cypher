// Taking the lock waits for a commit that is under way, so all that belongs to the returned version can then be read.
MATCH (proposal:Proposal {id: $id})
SET proposal.lock = true REMOVE proposal.lock
RETURN proposal.json AS json
