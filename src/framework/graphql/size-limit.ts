import { formatMegabytes, HEAP_BYTES } from '../../platform/index.js';

/** The driver blocks all other requests while it unpacks a row, for a time that is quadratic in the row's size. */
const MAX_ROW_BYTES = 25 * 2 ** 20;
/** The heap is not checked while a result arrives, so the result must fit in the part of the heap that is kept free. */
const MAX_RESULT_BYTES = Math.floor(HEAP_BYTES / 5);

const HEAP_PER_VALUE = 80;
const HEAP_PER_CHARACTER = 2;

export const SIZE_LIMITS = {
  row: `${formatMegabytes(MAX_ROW_BYTES)} under one object or connection`,
  result: `${formatMegabytes(MAX_RESULT_BYTES)}, a fifth of Cadre's heap`,
};

export interface SizeCheckedRow {
  this: unknown;
  exceeded: keyof typeof SIZE_LIMITS | null;
}

const FLATTEN_ONE_LEVEL = `UNWIND CASE WHEN part IS :: LIST<ANY> NOT NULL THEN part
  WHEN part IS :: MAP NOT NULL THEN [key IN keys(part) | part[key]] ELSE [part] END AS inner WITH inner AS part`;

/**
 * Wraps a query of the given depth so that Neo4j estimates the size of its result. If a limit is exceeded, Neo4j
 * returns a single row whose `exceeded` names that limit. The check cannot be made in Node, because one row holds
 * everything under a root object and the driver unpacks it whole.
 */
export function withSizeLimit(cypher: string, depth: number): string {
  const [, version = '', query = ''] = /^(CYPHER \d+\s)?(.*)$/s.exec(cypher) ?? [];
  const [, column = 'this'] = /AS (\w+)\s*$/.exec(query) ?? [];
  // Each level of the query adds at most two levels of nesting: a list, and the maps in it.
  return `${version}CALL () { ${query} }
    WITH ${column} AS this
    CALL (this) {
      WITH this AS part
      ${Array.from({ length: 2 * depth }, () => FLATTEN_ONE_LEVEL).join('\n')}
      WITH CASE WHEN part IS :: STRING NOT NULL THEN size(part) ELSE 0 END AS characters
      RETURN sum(${HEAP_PER_VALUE} + ${HEAP_PER_CHARACTER} * characters) AS bytes
    }
    WITH collect(this) AS rows, max(bytes) AS largest, sum(bytes) AS total
    WITH rows, CASE WHEN largest > ${MAX_ROW_BYTES} THEN 'row' WHEN total > ${MAX_RESULT_BYTES} THEN 'result' END AS exceeded
    UNWIND CASE WHEN exceeded IS NULL THEN rows ELSE [null] END AS this
    RETURN this, exceeded`;
}
