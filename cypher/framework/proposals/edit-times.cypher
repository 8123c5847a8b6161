MATCH (state:ProposedState {proposal: $id})
RETURN DISTINCT state.at AS at ORDER BY at
