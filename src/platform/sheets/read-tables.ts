import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import pLimit from 'p-limit';
import { ApiError } from '../errors.js';
import { assertHeapAvailable, HEAP_BYTES, MIN_CHECKED_BYTES } from '../memory/heap.js';
import { pluralise } from '../wording.js';
import { READER_LIMITS } from './limits.js';
import { parseFile } from './parsing/parse-file.js';
import type { ReaderMessage } from './parsing/reader-process.js';
import { isZip, type ParseHints, type Table } from './table.js';

/** A CSV file up to this size is parsed in the server, since that takes less time than starting a child process. */
const MAX_INLINE_BYTES = 64 * 1024;

/** A line is in memory twice, once joined and once parsed, at up to two bytes per character. */
const HEAP_BYTES_PER_CHARACTER = 4;

const READER = fileURLToPath(new URL('parsing/reader-process.js', import.meta.url));

export const MAX_READERS = 2;

const readers = pLimit(MAX_READERS);

export function needsReader(file: Buffer): boolean {
  return file.length > MAX_INLINE_BYTES || isZip(file);
}

/** Parses an uploaded file into its tables. At most two child processes run at a time. */
export function readTables(file: Buffer, hints: ParseHints, limits = READER_LIMITS): Promise<Table[]> {
  if (!needsReader(file)) return parseFile(file, hints);
  return readers(() => readInChildProcess(file, { heapBytes: HEAP_BYTES, ...hints }, limits));
}

/**
 * Uses a process rather than a worker thread: if it runs out of memory the server survives, and all its memory is
 * released when it exits.
 */
async function readInChildProcess(
  file: Buffer,
  hints: ParseHints,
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
  let stderr = '';
  reader.stderr.on('data', (chunk: Buffer) => (stderr ||= chunk.toString()));
  // A reader that dies early closes the pipe. That error is ignored, since the exit status gives the cause.
  reader.stdin.on('error', () => undefined).end(file);

  const closed = once(reader, 'close') as Promise<[number | null, string | null]>;
  const [tables, [status, signal]] = await Promise.all([tablesFrom(reader.stdout), closed]).catch(
    (error: unknown) => {
      reader.kill('SIGKILL');
      throw error;
    },
  );
  if (status === 0) return tables;
  if (signal === null) throw new Error(`The sheet reader ended with status ${String(status)}: ${stderr}`);
  const limit = reader.killed ? pluralise(seconds, 'second') : `${heapMb.toLocaleString('en')} MB of memory`;
  throw new ApiError(
    'TOO_LARGE',
    `Reading the file takes more than the limit of ${limit}. Send it in parts, as "CSV UTF-8".`,
  );
}

async function tablesFrom(output: Readable): Promise<Table[]> {
  const tables: Table[] = [];
  for await (const line of linesOf(output)) {
    const { table, rows, error } = JSON.parse(line) as ReaderMessage;
    if (table) tables.push({ ...table, rows: [] });
    if (rows) tables.at(-1)?.rows.push(...rows);
    if (error) throw new ApiError(error.code, error.message, error);
  }
  return tables;
}

/**
 * Yields complete lines only, since the last line of a killed reader may be truncated. A line can hold a huge cell, so
 * the available heap is checked while it grows.
 */
async function* linesOf(output: Readable): AsyncGenerator<string> {
  let partialLine = '';
  for await (const chunk of output.setEncoding('utf8') as AsyncIterable<string>) {
    const [first = '', ...others] = chunk.split('\n');
    const lines = [partialLine + first, ...others];
    assertHeapAvailable(MIN_CHECKED_BYTES + HEAP_BYTES_PER_CHARACTER * partialLine.length);
    partialLine = lines.pop() ?? '';
    yield* lines;
  }
}
