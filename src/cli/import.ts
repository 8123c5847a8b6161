import { basename } from 'node:path';
import { Option } from 'commander';
import type { Schemas } from '../contract/index.js';
import { messageOf } from '../platform/index.js';
import { clientCommand } from './client/client-command.js';
import { type ClientOptions, Connection } from './client/connection.js';
import { CommandFailure } from './client/failure.js';
import { importSummary } from './client/import-summary.js';
import { readInputFile } from './client/input.js';
import { MASTER_DATA, type ModuleImport, PEOPLE } from './client/module-imports.js';
import { printJson, printLines, saveFile } from './client/output.js';

interface ImportOptions extends ClientOptions {
  masterdata?: boolean;
  people?: boolean;
  dryRun?: boolean;
  proposal?: string;
  upsert?: boolean;
  add?: boolean;
  language?: string;
  encoding?: string;
  dateOrder?: string;
  type?: string;
  column?: string[];
  fillLayers?: boolean;
  positionName?: string;
  positionCode?: string;
  strict?: boolean;
  skipRejected?: boolean;
  rejected?: string;
}

const FRAMEWORK_ONLY = [
  'proposal',
  'add',
  'type',
  'column',
  'fillLayers',
  'positionName',
  'positionCode',
  'skipRejected',
  'rejected',
];

export const importCommand = clientCommand('import')
  .description('Load CSV, XLSX and CASE files in any layout, in any order, all or nothing')
  .argument(
    '<file...>',
    "Cadre's sheets, lists, wide tables, FRAC workbooks, CASE, Moodle, or the old service's dumps",
  )
  .addOption(
    new Option('--masterdata', 'load master data instead, from files named for their tables').conflicts(
      FRAMEWORK_ONLY,
    ),
  )
  .addOption(
    new Option('--people', 'load people instead, and print their new UINs').conflicts([
      'masterdata',
      ...FRAMEWORK_ONLY,
    ]),
  )
  .option('--dry-run', 'show the plan, and store nothing')
  .option('--proposal <id>', 'change only this proposal, and not the framework')
  .option('--upsert', 'update the variants that exist, instead of refusing them')
  .option('--add', "keep each parent's other children, instead of replacing them")
  .option('--language <tag>', 'the language of the rows that give none')
  .option('--encoding <name>', 'the code page of CSV files, such as windows-1256')
  .addOption(new Option('--date-order <order>', 'how to read 05/03/2026').choices(['dmy', 'mdy']))
  .option('--type <type>', 'the type of the rows of a list that has no column for it')
  .option(
    '--column <meaning=heading>',
    "a column's meaning, as in name=Title; repeat it for each",
    (text: string, earlier: string[] | undefined) => [...(earlier ?? []), text],
  )
  .option('--fill-layers', 'add a role and an activity where a table has none between a job and its skills')
  .option('--position-name <name>', "the name of a FRAC workbook's position")
  .option('--position-code <code>', 'its code, new or stored')
  .option('--strict', 'treat every warning as an error')
  .option('--skip-rejected', 'store the sound rows, and leave out the others')
  .option('--rejected <file>', 'save any rejected rows, with the reasons, as .xlsx or .csv')
  .action(async (paths: string[], options: ImportOptions) => {
    const { dryRun, skipRejected, rejected, json } = options;
    const body = await formOf(paths);
    const connection = await Connection.open(options);
    if (options.masterdata) return importInto(MASTER_DATA, connection, body, options);
    if (options.people) return importInto(PEOPLE, connection, body, options);
    const query = queryOf(options);
    try {
      const result = await connection.follow<Schemas['Import']>(
        'import',
        { ...query, dryRun, skipRejected },
        { method: 'POST', body },
      );
      if (json) printJson(result);
      else printLines(importSummary(result, options.proposal));
      if (rejected && result.skipped.rows > 0) await saveRejected(connection, rejected, query, body);
    } catch (error) {
      if (rejected && hasRejectedRows(error)) await saveRejected(connection, rejected, query, body);
      throw error;
    }
  });

function queryOf(options: ImportOptions) {
  const {
    upsert,
    add,
    language,
    encoding,
    dateOrder,
    column,
    fillLayers,
    positionName,
    positionCode,
    strict,
  } = options;
  const mode = [upsert && 'upsert', add && 'add'].filter(Boolean).join();
  return {
    mode,
    language,
    encoding,
    dateOrder,
    proposal: options.proposal,
    entityType: options.type,
    column,
    fillLayers,
    positionName,
    positionCode,
    strict,
  };
}

async function importInto<Result extends { warnings: string[] }>(
  module: ModuleImport<Result>,
  connection: Connection,
  body: FormData,
  { dryRun, language, encoding, dateOrder, strict, json }: ImportOptions,
): Promise<void> {
  const query = { dryRun, language, encoding, dateOrder, strict };
  const result = await connection.mosip<Result>(module.path, query, { method: 'POST', body });
  if (json) printJson(result);
  else
    printLines([
      ...result.warnings.map((warning) => `Warning: ${warning}`),
      ...module.summary(result),
      ...(dryRun ? ['This was a dry run: nothing was stored.'] : []),
    ]);
}

async function formOf(paths: string[]): Promise<FormData> {
  const form = new FormData();
  for (const path of paths) form.append('sheet', new Blob([await readInputFile(path)]), basename(path));
  return form;
}

function hasRejectedRows(error: unknown): boolean {
  const code = error instanceof CommandFailure ? error.body?.params.err : undefined;
  return ['INVALID_SHEET', 'MISSING_DATA', 'DUPLICATE_ENTRY', 'TYPE_CONFLICT'].includes(code ?? '');
}

/** A failure here is only printed, because the command must exit with the import's own failure. */
async function saveRejected(
  connection: Connection,
  path: string,
  query: ReturnType<typeof queryOf>,
  body: FormData,
) {
  try {
    const format = /\.csv$/i.test(path) ? 'csv' : 'xlsx';
    const response = await connection.send('import/rejected', { ...query, format }, { method: 'POST', body });
    saveFile(path, new Uint8Array(await response.arrayBuffer()));
    printLines([`The rejected rows are in ${path}.`], console.error);
  } catch (error) {
    printLines([`No rejected rows were saved: ${messageOf(error)}`], console.error);
  }
}
