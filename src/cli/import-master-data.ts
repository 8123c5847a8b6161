import type { MasterDataImport } from '../masterdata/index.js';
import type { Connection } from './client/connection.js';
import { printJson, printLines } from './client/output.js';

interface Options {
  dryRun?: boolean;
  language?: string;
  encoding?: string;
  dateOrder?: string;
  json?: boolean;
}

export async function importMasterData(
  connection: Connection,
  body: FormData,
  options: Options,
): Promise<void> {
  const { dryRun, language, encoding, dateOrder, json } = options;
  const query = { dryRun, language, encoding, dateOrder };
  const result = await connection.mosip<MasterDataImport>('/v1/masterdata/import', query, {
    method: 'POST',
    body,
  });
  if (json) {
    printJson(result);
    return;
  }
  const width = Math.max(0, ...result.tables.map(({ table }) => table.length));
  const line = (name: string, cells: (string | number)[]) =>
    name.padEnd(width) + cells.map((cell) => cell.toLocaleString('en').padStart(11)).join('');
  printLines([
    ...result.warnings.map((warning) => `Warning: ${warning}`),
    line('', ['rows', 'created', 'updated', 'unchanged']),
    ...result.tables.map(({ table, rows, created, updated, unchanged }) =>
      line(table, [rows, created, updated, unchanged]),
    ),
    ...(dryRun ? ['This was a dry run: nothing was stored.'] : []),
  ]);
}
