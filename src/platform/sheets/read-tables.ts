import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import pLimit from 'p-limit';
import { ApiError } from '../errors.js';
import { HEAP_BYTES, assertHeapAvailable, MIN_CHECKED_BYTES } from '../memory/heap.js';
import { pluralise } from '../wording.js';
import { READER_LIMITS } from './limits.js';
import { parseFile } from './parsing/parse-file.js';
import type { ReaderMessage } from './parsing/reader-process.js';
import { type Hints, isZip, type Table } from './table.js';

/** Text this short is parsed in less time than a process takes to start. */
const LARGEST_INLINE = 64 * 1024;

/** A line is joined and then parsed, at up to two bytes a character. */
const HEAP_A_CHARACTER = 4;

const READER = fileURLToPath(new URL('parsing/reader-process.js', import.meta.url));

const readers = pLimit(2);

/** The tables in an uploaded file. */
export function readTables(file: Buffer, hints: Hints, limits = READER_LIMITS): Promise<Table[]> {
  if (file.length <= LARGEST_INLINE && !isZip(file)) return parseFile(file, hints);
  return readers(() => readInProcess(file, { heapBytes: HEAP_BYTES, ...hints }, limits));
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

  const closed = once(reader, 'close') as Promise<[number | null, string | null]>;
  const [tables, [status, signal]] = await Promise.all([tablesFrom(reader.stdout), closed]).catch(
    (error: unknown) => {
      reader.kill('SIGKILL');
      throw error;
    },
  );
  if (status === 0) return tables;
  if (signal === null) throw new Error(`The sheet reader ended with status ${String(status)}: ${complaint}`);
  const limit = reader.killed ? pluralise(seconds, 'second') : `${heapMb.toLocaleString('en')} MB of memory`;
  throw new ApiError(
    'TOO_LARGE',
    `Reading the file takes more than the limit of ${limit}. Send it in parts, as "CSV UTF-8".`,
  );
}

async function tablesFrom(output: Readable): Promise<Table[]> {
  const tables: Table[] = [];
  for await (const line of linesOf(output)) {
    const { table, rows, refusal } = JSON.parse(line) as ReaderMessage;
    if (table) tables.push({ ...table, rows: [] });
    if (rows) tables.at(-1)?.rows.push(...rows);
    if (refusal) throw new ApiError(refusal.code, refusal.message, refusal);
  }
  return tables;
}

/** Whole ones only, since the last line of a reader that was killed may be cut short. One can hold a huge cell. */
async function* linesOf(output: Readable): AsyncGenerator<string> {
  let begun = '';
  for await (const chunk of output.setEncoding('utf8') as AsyncIterable<string>) {
    const [first = '', ...others] = chunk.split('\n');
    const lines = [begun + first, ...others];
    assertHeapAvailable(MIN_CHECKED_BYTES + HEAP_A_CHARACTER * begun.length);
    begun = lines.pop() ?? '';
    yield* lines;
  }
}
