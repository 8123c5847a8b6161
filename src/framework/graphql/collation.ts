/** Latin accents, the Arabic hamza and madda, and the Devanagari nukta. */
const IGNORED = Array.from(
  '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0309\u030A\u030B\u030C\u031B\u0323\u0326\u0327\u0328' +
    '\u0653\u0654\u0655\u093C',
);
const SORTED_AS = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ł: 'l', ı: 'i' };

const REPLACEMENTS = JSON.stringify([...IGNORED.map((mark) => [mark, '']), ...Object.entries(SORTED_AS)]);

/** The library puts every value that a user gives in a parameter, so this matches only what it wrote itself. */
const BY_NAME = /\b(this\d*\.name) (ASC|DESC)\b/g;

/**
 * Makes a statement of @neo4j/graphql sort names as a dictionary does: whatever their letter case and accents, and with
 * `Grade 2` before `Grade 10`. Cypher has no collations, and would put `Zoning` before `e-Governance`.
 */
export function withNamesCollated(cypher: string): string {
  return cypher.replace(BY_NAME, `${sortKeyOf('$1')} $2, $1 $2`);
}

function sortKeyOf(name: string): string {
  const lowerCase = `toLower(normalize(toStringOrNull(${name}), NFD))`;
  const plain = `reduce(text = ${lowerCase}, pair IN ${REPLACEMENTS} | replace(text, pair[0], pair[1]))`;
  const padded = `CASE WHEN word =~ '[0-9]{1,9}' THEN right('00000000' + word, 9) ELSE word END`;
  return `[word IN split(${plain}, [' ', '-']) | ${padded}]`;
}
