import { isDeepStrictEqual } from 'node:util';
import {
  placeName,
  quoted,
  readTables,
  Sheet,
  SheetReport,
  type Table,
  unreadable,
} from '../../platform/index.js';
import { keyOf } from '../model/codes.js';
import { ENTITY_COLUMNS, type EntityRow, NEEDED_ENTITY_COLUMNS, readEntityRows } from './entity-sheet.js';
import {
  MAPPING_COLUMNS,
  type MappingRow,
  NEEDED_MAPPING_COLUMNS,
  readMappingRows,
} from './mapping-sheet.js';

type Kind = 'entities' | 'mappings';

/** What an upload's sheets say, before it is compared with what is stored. */
export interface Upload {
  entities: EntityRow[];
  mappings: MappingRow[];
  report: SheetReport;
}

const COLUMNS = { entities: ENTITY_COLUMNS, mappings: MAPPING_COLUMNS };

/** Reads every table of either kind. At least one row must be of the `expected` kind. */
export async function readUpload(files: Buffer[], expected: Kind, language?: string): Promise<Upload> {
  const tables = (
    await Promise.all(files.map((file) => readTables(file, Object.values(COLUMNS).flat())))
  ).flat();
  const report = new SheetReport();
  const kinds = tables.map(kindOf);
  // Taking the likeliest table for what was expected has its missing columns named.
  if (!kinds.includes(expected)) kinds[Math.max(0, kinds.indexOf(undefined))] = expected;
  const sheetsOf = (kind: Kind) =>
    tables.filter((_, index) => kinds[index] === kind).map((table) => new Sheet(table, COLUMNS[kind]));
  for (const { name = '' } of tables.filter((_, index) => !kinds[index])) {
    report.warn(`Sheet ${quoted(name)} has the columns of neither entities nor mappings, and was skipped.`);
  }
  const entities = sheetsOf('entities').flatMap((sheet) => readEntityRows(sheet, language, report));
  const mappings = sheetsOf('mappings').flatMap((sheet) => readMappingRows(sheet, report));
  const upload = { entities: withoutRepeats(entities, report), mappings, report };
  if (upload[expected].length === 0 && report.faults === 0) {
    throw unreadable(`The file has no rows of ${expected}, so there is nothing to store.`);
  }
  return upload;
}

function kindOf(table: Table): Kind | undefined {
  const count = (kind: Kind, columns: string[]) => {
    const sheet = new Sheet(table, COLUMNS[kind]);
    return columns.filter((column) => sheet.has(column)).length;
  };
  if (count('mappings', NEEDED_MAPPING_COLUMNS) > 0) return 'mappings';
  return count('entities', NEEDED_ENTITY_COLUMNS) > 1 ? 'entities' : undefined;
}

/** A code has one type, and one row for each language. */
function withoutRepeats(rows: EntityRow[], report: SheetReport): EntityRow[] {
  const firstOfCode = new Map<string, EntityRow>();
  const firstOfVariant = new Map<string, EntityRow>();
  for (const row of rows) {
    const [key, code] = [keyOf(row.code), quoted(row.code)];
    const [sibling = row, twin] = [firstOfCode.get(key), firstOfVariant.get(`${row.language} ${key}`)];
    const at = ({ place }: EntityRow) => placeName(place).replace(/^\w/, (initial) => initial.toLowerCase());
    firstOfCode.set(key, sibling);
    if (sibling.type !== row.type) {
      report.problem(
        row.place,
        'entity_type',
        `${code} has the type ${row.type} here, but ${sibling.type} in ${at(sibling)}.`,
      );
    } else if (!twin) firstOfVariant.set(`${row.language} ${key}`, row);
    else if (isDeepStrictEqual(twin.patch, row.patch))
      report.warn(`${placeName(row.place)} repeats ${at(twin)}, and counts once.`);
    else
      report.problem(
        row.place,
        'code',
        `${code} in ${row.language} is also in ${at(twin)}, with other values. Keep one.`,
      );
  }
  return [...firstOfVariant.values()];
}
