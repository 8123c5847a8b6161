import {
  ApiError,
  type DateOrder,
  firstFew,
  invalidSheet,
  type LabelledTable,
  quoted,
  readFiles,
  SheetReport,
  type UploadedFile,
} from '../../platform/index.js';
import { LAYOUTS } from '../layouts/all.js';
import { GeneratedCodes } from '../layouts/guessing/generated-codes.js';
import { COMMON_HEADINGS } from '../layouts/guessing/headings.js';
import { ColumnOverrides } from '../layouts/guessing/overrides.js';
import type { LayoutContext } from '../layouts/layout.js';
import { type Reading, Readings } from '../layouts/readings.js';
import { readExpected, TEMPLATE_COLUMNS, warnOfSkipped } from '../layouts/template.js';
import { ifGiven, readIdentifier, readLanguage } from '../model/inputs.js';
import * as cell from '../sheets/cells.js';
import type { EntityRow } from '../sheets/entity-sheet.js';
import type { MappingRow } from '../sheets/mapping-sheet.js';
import type { ReadContext } from '../sheets/read-context.js';
import { VariantRows } from '../sheets/variant-rows.js';
import type { Store } from '../store/store.js';
import { withoutDamaged } from './damage.js';

/** The parsed contents of an upload, before they are applied to the stored data. */
export interface Upload extends Pick<ReadContext, 'report' | 'invalidKeys' | 'otherTypes'> {
  readings: Reading[];
  entities: EntityRow[];
  mappings: MappingRow[];
}

interface ReadOptions {
  proposal?: string;
  language?: string;
  encoding?: string;
  dateOrder?: DateOrder;
  strict?: boolean;
  entityType?: string;
  column?: string[];
  fillLayers?: boolean;
  positionName?: string;
  positionCode?: string;
}

/**
 * Reads all the tables in the files, in any layout. If `expected` is given, only Cadre's own sheets are read, and there
 * must be at least one row of that kind.
 */
export async function readUpload(
  store: Store,
  files: UploadedFile[],
  options: ReadOptions,
  expected?: 'entities' | 'mappings',
): Promise<Upload> {
  const context = await contextOf(store, options);
  const { report, invalidKeys, otherTypes, language, mappings } = context;
  const columns = [
    ...TEMPLATE_COLUMNS,
    ...(expected ? [] : [...COMMON_HEADINGS, ...context.overrides.headings]),
  ];
  const tables = await readFiles(files, {
    columns,
    encoding: options.encoding,
    language,
    takesJson: !expected,
  });
  await (expected ? readExpected(tables, expected, context) : readAnyLayout(tables, context));

  const entities = await withoutDamaged(context.entities.all, context);
  const upload = { report, invalidKeys, otherTypes, readings: context.readings.all, entities, mappings };
  const rows = expected ? upload[expected].length : entities.length + mappings.length;
  if (rows > 0 || report.hasErrors) return upload;
  throw invalidSheet(
    `There are no rows of ${expected ?? 'entities or mappings'}, so there is nothing to store.`,
  );
}

async function contextOf(store: Store, options: ReadOptions): Promise<LayoutContext> {
  const reading: ReadContext = {
    report: new SheetReport(options.strict),
    language: ifGiven(options.language, 'language', readLanguage),
    dateOrder: options.dateOrder,
    invalidKeys: new Set(),
    otherTypes: new Map(),
  };
  return {
    ...reading,
    entityType: ifGiven(options.entityType, 'entityType', cell.entityType),
    fillLayers: options.fillLayers,
    positionName: ifGiven(options.positionName, 'positionName', readIdentifier),
    positionCode: ifGiven(options.positionCode, 'positionCode', readIdentifier),
    overrides: new ColumnOverrides(options.column),
    defaultLanguage: store.defaultLanguage,
    stored: (await store.view(options)).snapshot,
    codes: new GeneratedCodes(),
    readings: new Readings(),
    entities: new VariantRows(reading),
    mappings: [],
  };
}

async function readAnyLayout(tables: LabelledTable[], context: LayoutContext): Promise<void> {
  const unknown = context.overrides.missingFrom(tables.map(({ table }) => table));
  const notFound = `No column is headed ${firstFew(unknown.map(quoted))}, so column= cannot give it a meaning.`;
  try {
    let left = tables;
    for (const layout of LAYOUTS) left = await layout(left, context);
    for (const table of left) warnOfSkipped(table, context);
    const [first] = context.readings.all;
    if (unknown.length > 0) throw new ApiError('INVALID_REQUEST', first?.describeColumns() ?? '');
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 400) throw error;
    // The readings let the sender see what to correct.
    const result = {
      ...(error.result ?? {}),
      sheets: context.readings.all.map((reading) => reading.present()),
    };
    throw new ApiError(error.code, unknown.length > 0 ? `${error.message} ${notFound}` : error.message, {
      result,
    });
  }
}
