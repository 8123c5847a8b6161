// Adds the Latin spellings of Indic names to the full-text index, and makes the index eventually consistent: it is
// written after each commit, and a search waits for it. 008-search makes it transactional again.
DROP INDEX variant_text IF EXISTS;
CREATE FULLTEXT INDEX variant_text IF NOT EXISTS FOR (variant:Variant) ON EACH [
  variant.searchExact, variant.searchName, variant.searchLatinName, variant.searchDescription,
  variant.searchArea, variant.searchType, variant.searchLevels,
  variant.searchLevel1Name, variant.searchLevel1Description,
  variant.searchLevel2Name, variant.searchLevel2Description,
  variant.searchLevel3Name, variant.searchLevel3Description,
  variant.searchLevel4Name, variant.searchLevel4Description,
  variant.searchLevel5Name, variant.searchLevel5Description
]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace', `fulltext.eventually_consistent`: true}};

// Marks the entities with Indic names as edited, so that Cadre rewrites their search text. Their logged state does not
// change, so this creates no revision.
MATCH (entity:Entity)-[:HAS_VARIANT]->(variant)
WHERE entity.uid IS NOT NULL AND variant.name =~ '(?s).*[\\u0900-\\u0D7F].*'
WITH collect(DISTINCT entity.uid) AS uids WHERE uids <> []
CREATE (:DirectEdit {log: 'framework', uids: uids});
