// A writer has passed the write gate, so it needs no lock, and does not delay the proposal's readers until it saves.
MATCH (proposal:Proposal {id: $id})
RETURN proposal.json AS json
