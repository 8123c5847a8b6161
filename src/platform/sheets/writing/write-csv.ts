import { stringify } from 'csv-stringify/sync';
import { chunks } from '../../collections.js';
import { mapPaced } from '../../pacing.js';
import { guardFormula } from '../formulas.js';
import type { OutputSheet } from './output.js';

/** UTF-8 with a byte-order mark, without which Excel garbles Hindi. */
export async function writeCsv({ header, rows }: OutputSheet): Promise<Buffer> {
  // A cell with any likely delimiter is quoted: where Excel splits at semicolons, `x;=1+1` would hold a formula.
  const options = { record_delimiter: '\r\n', quoted_match: /[;\t\n]/, cast: { string: guardFormula } };
  const pieces = await mapPaced(chunks([header, ...rows], 200), (some) =>
    Buffer.from(stringify(some, options)),
  );
  return Buffer.concat([Buffer.from('\uFEFF'), ...pieces]);
}
