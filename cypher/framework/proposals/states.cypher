// The latest state of each entity in one version of a proposal.
MATCH (state:ProposedState {proposal: $id}) WHERE state.version <= $version
WITH state ORDER BY state.version DESC
WITH state.uid AS uid, collect(state)[0] AS state WHERE state.base IS NOT NULL
RETURN uid, state.base AS base, state.json AS json, state.at AS at, state.by AS by ORDER BY uid
