/** What an object, a field or an item takes besides its text, counted as characters. */
const A_VALUE = 20;

const ONE_STEP_DOWN = `UNWIND CASE WHEN part IS :: LIST<ANY> NOT NULL THEN part
  WHEN part IS :: MAP NOT NULL THEN [key IN keys(part) | part[key]] ELSE [part] END AS inner WITH inner AS part`;

/**
 * The driver unpacks a row whole, and one row holds all that is under its root, so a look at it would come too late.
 * This has Neo4j weigh each row of a query `depth` deep, and leave out one of more than `$mostCharacters`.
 */
export function weighed(cypher: string, depth: number): string {
  const [, version = '', query = ''] = /^(CYPHER \d+\s)?(.*)$/s.exec(cypher) ?? [];
  return `${version}CALL () { ${query} }
    CALL (this) {
      WITH this AS part
      ${Array.from({ length: 2 * depth }, () => ONE_STEP_DOWN).join('\n')}
      RETURN sum(${A_VALUE} + CASE WHEN part IS :: STRING NOT NULL THEN size(part) ELSE 0 END) AS characters
    }
    RETURN CASE WHEN characters <= $mostCharacters THEN this END AS this, characters`;
}
