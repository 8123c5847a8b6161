// The process that parses one file: its bytes on standard input, its hints as the argument, JSON lines out.
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { chunksByWeight } from '../../collections.js';
import { ApiError } from '../../errors.js';
import { charactersIn, type Hints, type Table, type TableRow } from '../table.js';
import { parseFile } from './parse-file.js';

export interface ReaderMessage {
  table?: Omit<Table, 'rows'>;
  /** Of the table named last. */
  rows?: TableRow[];
  refusal?: Pick<ApiError, 'code' | 'message' | 'result'>;
}

const CHARACTERS_A_LINE = 20_000;

async function send(message: ReaderMessage): Promise<void> {
  if (!process.stdout.write(`${JSON.stringify(message)}\n`)) await once(process.stdout, 'drain');
}

try {
  for (const { rows, ...table } of await parseFile(
    await buffer(process.stdin),
    JSON.parse(process.argv[2] ?? '') as Hints,
  )) {
    await send({ table });
    for (const some of chunksByWeight(rows, CHARACTERS_A_LINE, ({ cells }) => charactersIn(cells)))
      await send({ rows: some });
  }
} catch (error) {
  if (!(error instanceof ApiError)) throw error;
  await send({ refusal: { code: error.code, message: error.message, result: error.result } });
}
