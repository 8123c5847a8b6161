// Returns a page of rows, one for each text of a record. `sealed-search.ts` implements the same search for sealed
// records, which Neo4j cannot read.
MATCH (record:Master {kind: $kind}) WHERE NOT record.isDeleted
OPTIONAL MATCH (record)-[:HAS_TEXT]->(text)
WITH record, text
WHERE all(filter IN $filters WHERE any(value IN [coalesce(text[filter.field], record[filter.field])] WHERE
  CASE filter.operator
    WHEN 'in' THEN value IN filter.values
    WHEN 'between' THEN filter.values[0] <= value <= filter.values[1]
    WHEN 'equals' THEN toLower(toString(value)) = filter.values[0]
    WHEN 'startsWith' THEN toLower(toString(value)) STARTS WITH filter.values[0]
    WHEN 'contains' THEN toLower(toString(value)) CONTAINS filter.values[0]
  END))
WITH record, text, [value IN [sort IN $sorts | coalesce(text[sort.field], record[sort.field])] |
  CASE WHEN value IS :: STRING THEN toLower(value) ELSE value END] AS keys
ORDER BY
  CASE WHEN $sorts[0].descending THEN keys[0] END DESC, keys[0],
  CASE WHEN $sorts[1].descending THEN keys[1] END DESC, keys[1],
  CASE WHEN $sorts[2].descending THEN keys[2] END DESC, keys[2],
  record.uid, text.langCode
WITH collect([record, text]) AS found
RETURN size(found) AS total,
  [pair IN found[toInteger($from)..toInteger($to)] | {
    node: properties(pair[0]), texts: [text IN pair[1..] WHERE text IS NOT NULL | properties(text)]
  }] AS page
