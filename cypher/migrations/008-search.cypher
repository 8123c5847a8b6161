// Makes the full-text index part of each commit. Neo4j's checkpoint does not wait for an eventually consistent index,
// so a crash could drop variants from it permanently. Rebuilding the index restores any that were lost.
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
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace', `fulltext.eventually_consistent`: false}};
