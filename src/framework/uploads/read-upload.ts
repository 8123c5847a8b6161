import {
  type DateOrder,
  invalidSheet,
  type LabelledTable,
  readFiles,
  Sheet,
  SheetReport,
  type UploadedFile,
} from '../../platform/index.js';
import { ifGiven, readLanguage } from '../model/inputs.js';
import {
  ENTITY_COLUMNS,
  type EntityRow,
  readEntityRows,
  REQUIRED_ENTITY_COLUMNS,
} from '../sheets/entity-sheet.js';
import { LEVEL_COLUMNS, readLevelRows } from '../sheets/level-sheet.js';
import {
  MAPPING_COLUMNS,
  type MappingRow,
  readMappingRows,
  REQUIRED_MAPPING_COLUMNS,
} from '../sheets/mapping-sheet.js';
import type { ReadContext } from '../sheets/read-context.js';
import { VariantRows } from './variant-rows.js';

const COLUMNS = { entities: ENTITY_COLUMNS, levels: LEVEL_COLUMNS, mappings: MAPPING_COLUMNS };

type Kind = keyof typeof COLUMNS;

/** The parsed contents of an upload, before they are compared with the stored data. */
export interface Upload extends Pick<ReadContext, 'report' | 'invalidKeys'> {
  sheets: Sheet[];
  entities: EntityRow[];
  mappings: MappingRow[];
}

interface ReadOptions {
  language?: string;
  encoding?: string;
  dateOrder?: DateOrder;
}

/** Reads all the tables in the files. If `expected` is given, there must be at least one row of that kind. */
export async function readUpload(
  files: UploadedFile[],
  options: ReadOptions,
  expected?: 'entities' | 'mappings',
): Promise<Upload> {
  const { encoding, dateOrder } = options;
  const language = ifGiven(options.language, 'language', readLanguage);
  const context: ReadContext = { report: new SheetReport(), language, dateOrder, invalidKeys: new Set() };
  const tables = await readFiles(files, { columns: Object.values(COLUMNS).flat(), encoding, language });
  const sheets = sortByKind(tables, expected, context.report);

  const variants = new VariantRows(context);
  const mappings: MappingRow[] = [];
  for (const sheet of sheets.entities) await readEntityRows(sheet, context, variants.add.bind(variants));
  for (const sheet of sheets.levels) await readLevelRows(sheet, context, variants.addLevel.bind(variants));
  for (const sheet of sheets.mappings) await readMappingRows(sheet, context, (row) => mappings.push(row));

  const upload = { ...context, sheets: Object.values(sheets).flat(), entities: variants.all, mappings };
  const rows = expected ? upload[expected].length : upload.entities.length + mappings.length;
  if (rows > 0 || context.report.errors.length > 0) return upload;
  throw invalidSheet(
    `There are no rows of ${expected ?? 'entities or mappings'}, so there is nothing to store.`,
  );
}

function sortByKind(
  tables: LabelledTable[],
  expected: Kind | undefined,
  report: SheetReport,
): Record<Kind, Sheet[]> {
  // An unrecognised sheet of a workbook may be notes, and is skipped. An unrecognised file is a mistake, so it is read
  // as the expected kind, which reports the columns that it lacks.
  const kinds = tables.map(
    (table) => kindOf(table) ?? (table.isWholeFile ? (expected ?? 'entities') : undefined),
  );
  if (expected ? !kinds.includes(expected) : !kinds.some(Boolean))
    kinds[Math.max(0, kinds.indexOf(undefined))] = expected ?? 'entities';
  const sheets: Record<Kind, Sheet[]> = { entities: [], levels: [], mappings: [] };
  tables.forEach(({ table, label }, index) => {
    const kind = kinds[index];
    if (kind) sheets[kind].push(new Sheet(table, label, COLUMNS[kind]));
    else
      report.warn(`${label ?? 'A sheet'} has the columns of neither entities nor mappings, and was skipped.`);
  });
  return sheets;
}

function kindOf({ table }: LabelledTable): Kind | undefined {
  const count = (kind: Kind, columns: string[]) => {
    const sheet = new Sheet(table, undefined, COLUMNS[kind]);
    return columns.filter((column) => sheet.has(column)).length;
  };
  if (count('mappings', REQUIRED_MAPPING_COLUMNS) > 0) return 'mappings';
  if (count('entities', REQUIRED_ENTITY_COLUMNS) > 1) return 'entities';
  return count('levels', ['level_number']) > 0 ? 'levels' : undefined;
}
