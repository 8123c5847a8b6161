MATCH (event:ProposalEvent {proposal: $id}) WHERE event.number <= $count
RETURN event.json AS json ORDER BY event.number
