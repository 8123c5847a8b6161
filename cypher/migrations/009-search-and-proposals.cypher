// A merged entity's code leads to the survivor through an alias.
CREATE INDEX alias_key IF NOT EXISTS FOR (alias:Alias) ON (alias.key);

// Adds other names to the full-text index.
DROP INDEX variant_text IF EXISTS;
CREATE FULLTEXT INDEX variant_text IF NOT EXISTS FOR (variant:Variant) ON EACH [
  variant.searchExact, variant.searchName, variant.searchOtherNames, variant.searchLatinName,
  variant.searchDescription, variant.searchArea, variant.searchType, variant.searchLevels,
  variant.searchLevel1Name, variant.searchLevel1Description,
  variant.searchLevel2Name, variant.searchLevel2Description,
  variant.searchLevel3Name, variant.searchLevel3Description,
  variant.searchLevel4Name, variant.searchLevel4Description,
  variant.searchLevel5Name, variant.searchLevel5Description
]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace', `fulltext.eventually_consistent`: false}};

// Text with + or #, or in a script from Arabic on, is normalised differently now. This marks its entities as edited, so
// that Cadre rewrites their search text. That creates a revision only for an otherNames property that an analyst added.
MATCH (entity:Entity)-[:HAS_VARIANT]->()-[:HAS_LEVEL*0..1]->(part)
WHERE entity.uid IS NOT NULL AND (part.otherNames IS NOT NULL OR any(
  text IN [part.name, part.description, part.area, part.type]
  WHERE toStringOrNull(text) =~ '(?s).*[+#\\u0600-\\u1DFF\\u207A\\u208A\\u2E80-\\x{10FFFF}].*'
))
WITH collect(DISTINCT entity.uid) AS uids WHERE uids <> []
CREATE (:DirectEdit {log: 'framework', uids: uids});

CREATE CONSTRAINT proposal_id IF NOT EXISTS FOR (proposal:Proposal) REQUIRE proposal.id IS UNIQUE;
CREATE INDEX proposed_state_proposal IF NOT EXISTS FOR (state:ProposedState) ON (state.proposal);
CREATE INDEX proposal_event_proposal IF NOT EXISTS FOR (event:ProposalEvent) ON (event.proposal);
CREATE CONSTRAINT release_key IF NOT EXISTS FOR (release:Release) REQUIRE release.key IS UNIQUE;
