import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import pLimit from 'p-limit';
import { ApiError } from '../errors.js';
import { counted } from '../wording.js';
import { READER_LIMITS } from './limits.js';
import { isZip, parseFile } from './parsing/parse-file.js';
import type { ReaderMessage } from './parsing/reader-process.js';
import type { Hints, Table } from './table.js';

/** Text this short is parsed in less time than a process takes to start. */
const LARGEST_INLINE = 64 * 1024;

const READER = fileURLToPath(new URL('parsing/reader-process.js', import.meta.url));

const readers = pLimit(2);

/** The tables in an uploaded file. */
export function readTables(file: Buffer, hints: Hints, limits = READER_LIMITS): Promise<Table[]> {
  if (file.length <= LARGEST_INLINE && !isZip(file)) return parseFile(file, hints);
  return readers(() => readInProcess(file, hints, limits));
}

/** A process rather than a thread: running out of memory there cannot end this one, and all of it is given back. */
async function readInProcess(
  file: Buffer,
  hints: Hints,
  { seconds, heapMb }: typeof READER_LIMITS,
): Promise<Table[]> {
  const flags = [
    ...process.execArgv.filter((flag) => !flag.startsWith('--inspect')),
    `--max-old-space-size=${heapMb}`,
  ];
  const reader = spawn(process.execPath, [...flags, READER, JSON.stringify(hints)], {
    env: {},
    timeout: seconds * 1000,
    killSignal: 'SIGKILL',
  });
  let complaint = '';
  reader.stderr.on('data', (chunk: Buffer) => (complaint ||= chunk.toString()));
  // A reader that dies early closes the pipe. How it ended says why.
  reader.stdin.on('error', () => undefined).end(file);

  const tables: Table[] = [];
  let refusal: ApiError | undefined;
  createInterface({ input: reader.stdout }).on('line', (line) => {
    // The last line of a reader that was killed may be cut short.
    const message = line.endsWith('}\t') ? (JSON.parse(line) as ReaderMessage) : {};
    if (message.table) tables.push({ ...message.table, rows: [] });
    if (message.rows) tables.at(-1)?.rows.push(...message.rows);
    if (message.refusal)
      refusal = new ApiError(message.refusal.code, message.refusal.message, message.refusal);
  });

  const [status, signal] = (await once(reader, 'close')) as [number | null, string | null];
  if (refusal) throw refusal;
  if (status === 0) return tables;
  if (signal === null) throw new Error(`The sheet reader ended with status ${String(status)}: ${complaint}`);
  const limit = reader.killed ? counted(seconds, 'second') : `${heapMb.toLocaleString('en')} MB of memory`;
  throw new ApiError(
    'TOO_LARGE',
    `Reading the file takes more than the limit of ${limit}. Send it in parts, as "CSV UTF-8".`,
  );
}
