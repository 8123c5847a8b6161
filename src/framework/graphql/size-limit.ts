import { HEAP_BYTES, formatMegabytes } from '../../platform/index.js';

/** The time that the driver takes to unpack a row, while all other requests wait, grows with the square of its size. */
const HEAVIEST_ROW = 25 * 2 ** 20;
/** A result arrives unchecked, so it must fit in the part of the heap that is kept free. */
const HEAVIEST_RESULT = Math.floor(HEAP_BYTES / 5);

const HEAP_A_VALUE = 80;
const HEAP_A_CHARACTER = 2;

export const EXCESSES = {
  row: `${formatMegabytes(HEAVIEST_ROW)} under one object or connection`,
  result: `${formatMegabytes(HEAVIEST_RESULT)}, a fifth of Cadre's heap`,
};

export interface WeighedRow {
  this: unknown;
  excess: keyof typeof EXCESSES | null;
}

const ONE_STEP_DOWN = `UNWIND CASE WHEN part IS :: LIST<ANY> NOT NULL THEN part
  WHEN part IS :: MAP NOT NULL THEN [key IN keys(part) | part[key]] ELSE [part] END AS inner WITH inner AS part`;

/**
 * One row holds all that is under its root, and the driver unpacks it whole, so a look at it would come too late.
 * This has Neo4j weigh the result of a query `depth` deep, and give one row with an `excess` in place of a huge one.
 */
export function weighed(cypher: string, depth: number): string {
  const [, version = '', query = ''] = /^(CYPHER \d+\s)?(.*)$/s.exec(cypher) ?? [];
  const [, column = 'this'] = /AS (\w+)\s*$/.exec(query) ?? [];
  // A level of the query is at most a list and the maps in it.
  return `${version}CALL () { ${query} }
    WITH ${column} AS this
    CALL (this) {
      WITH this AS part
      ${Array.from({ length: 2 * depth }, () => ONE_STEP_DOWN).join('\n')}
      WITH CASE WHEN part IS :: STRING NOT NULL THEN size(part) ELSE 0 END AS characters
      RETURN sum(${HEAP_A_VALUE} + ${HEAP_A_CHARACTER} * characters) AS bytes
    }
    WITH collect(this) AS rows, max(bytes) AS heaviest, sum(bytes) AS total
    WITH rows, CASE WHEN heaviest > ${HEAVIEST_ROW} THEN 'row' WHEN total > ${HEAVIEST_RESULT} THEN 'result' END AS excess
    UNWIND CASE WHEN excess IS NULL THEN rows ELSE [null] END AS this
    RETURN this, excess`;
}
