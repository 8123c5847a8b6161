// The child process that parses one file. It reads the file from standard input and the hints from its argument, and
// writes one `ReaderMessage` per line of JSON to standard output.
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { chunksByWeight } from '../../collections.js';
import { ApiError } from '../../errors.js';
import { characterCount, type ParseHints, type Table, type TableRow } from '../table.js';
import { parseFile } from './parse-file.js';

export interface ReaderMessage {
  table?: Omit<Table, 'rows'>;
  /** Rows of the table that was sent most recently. */
  rows?: TableRow[];
  error?: Pick<ApiError, 'code' | 'message' | 'result'>;
}

const CHARACTERS_PER_MESSAGE = 20_000;

async function send(message: ReaderMessage): Promise<void> {
  if (!process.stdout.write(`${JSON.stringify(message)}\n`)) await once(process.stdout, 'drain');
}

try {
  for (const { rows, ...table } of await parseFile(
    await buffer(process.stdin),
    JSON.parse(process.argv[2] ?? '') as ParseHints,
  )) {
    await send({ table });
    for (const batch of chunksByWeight(rows, CHARACTERS_PER_MESSAGE, ({ cells }) => characterCount(cells)))
      await send({ rows: batch });
  }
} catch (error) {
  if (!(error instanceof ApiError)) throw error;
  await send({ error: { code: error.code, message: error.message, result: error.result } });
}
