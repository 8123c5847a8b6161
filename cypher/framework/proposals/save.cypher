MERGE (proposal:Proposal {id: $id})
SET proposal.status = $status, proposal.json = $json
FOREACH (event IN $events | CREATE (:ProposalEvent {proposal: $id, number: toInteger(event.number), json: event.json}))
