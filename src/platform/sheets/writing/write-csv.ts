import { stringify } from 'csv-stringify/sync';
import { chunks } from '../../collections.js';
import { mapPaced } from '../../pacing.js';
import { escapeFormula } from '../formulas.js';
import type { OutputSheet } from './output.js';

/** Writes UTF-8 with a byte-order mark, without which Excel garbles Hindi. */
export async function writeCsv({ header, rows }: OutputSheet): Promise<Buffer> {
  // A cell that contains any likely delimiter is quoted. Otherwise, in regions where Excel splits at semicolons,
  // `x;=1+1` would yield a formula.
  const options = { record_delimiter: '\r\n', quoted_match: /[;\t\n]/, cast: { string: escapeFormula } };
  const pieces = await mapPaced(chunks([header, ...rows], 200), (batch) =>
    Buffer.from(stringify(batch, options)),
  );
  return Buffer.concat([Buffer.from('\uFEFF'), ...pieces]);
}
