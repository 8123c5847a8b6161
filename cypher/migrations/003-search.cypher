// The index for search without Meilisearch. No single analyzer suits every script, so Cadre normalises the text itself
// and the index only splits it at spaces.
CREATE FULLTEXT INDEX variant_text IF NOT EXISTS FOR (variant:Variant) ON EACH [
  variant.searchExact, variant.searchName, variant.searchDescription,
  variant.searchArea, variant.searchType, variant.searchLevels,
  variant.searchLevel1Name, variant.searchLevel1Description,
  variant.searchLevel2Name, variant.searchLevel2Description,
  variant.searchLevel3Name, variant.searchLevel3Description,
  variant.searchLevel4Name, variant.searchLevel4Description,
  variant.searchLevel5Name, variant.searchLevel5Description
]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'whitespace'}};
