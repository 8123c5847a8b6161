import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  download,
  groupBy,
  type Handlers,
  rejectedRows,
  SheetReport,
  writeCsv,
  writeWorkbook,
} from '../../platform/index.js';
import { replyOf, writeOptions } from '../calls.js';
import { styleOf } from '../model/entity-types.js';
import { OTHER_TYPE } from '../sheets/cells.js';
import { applyUpload } from './apply-upload.js';
import { readUpload, type Upload } from './read-upload.js';
import { type Importer, type StoredUpload, storeUpload } from './store-upload.js';

type Operations = 'uploadEntities' | 'uploadMappings' | 'importSheets' | 'getRejectedRows';

export function uploadHandlers(importer: Importer): Handlers<Operations> {
  const { store } = importer;
  return {
    async uploadEntities(call) {
      const options = {
        ...writeOptions(call, { needsName: true }),
        ...modesOf([call.query.mode]),
        listDuplicates: true,
      };
      const upload = await readUpload(store, call.files, call.query, 'entities');
      return replyOf(await storeUpload(importer, upload, options, entityPresenter(upload)));
    },

    async uploadMappings(call) {
      const upload = await readUpload(store, call.files, call.query, 'mappings');
      const options = { ...writeOptions(call), ...modesOf([call.query.mode]) };
      const stored = await storeUpload(importer, upload, options, ({ plan, report, lists }) => ({
        ...plan.mappingCounts,
        variants: plan.variantCounts,
        warnings: report.warnings,
        plan: lists,
      }));
      return replyOf(stored);
    },

    async importSheets(call) {
      const { mode, skipRejected } = call.query;
      const options = { ...writeOptions(call), ...modesOf(mode), skipRejected, progress: call.progress };
      const upload = await readUpload(store, call.files, call.query);
      const sheets = upload.readings.map((reading) => reading.present());
      const present = (stored: StoredUpload, revision: number): Schemas['Import'] => ({
        ...entityPresenter(upload)(stored, revision),
        byType: stored.byType,
        skipped: skippedOf(stored, upload),
        sheets,
      });
      return replyOf(await storeUpload(importer, upload, { ...options, details: { sheets } }, present));
    },

    async getRejectedRows({ caller, files, query }) {
      const upload = await readUpload(store, files, query);
      const options = writeOptions({ caller, query: { ...query, dryRun: true } });
      const { value } = await store.write('upload', options, (edit) =>
        applyUpload(edit, upload, modesOf(query.mode)),
      );
      const [first, ...others] = await rejectedRows(
        upload.readings.map(({ sheet }) => sheet),
        value.report,
      );
      if (query.format !== 'csv')
        return download('rejected-rows', 'xlsx', await writeWorkbook([first, ...others]));
      if (others.length === 0) return download('rejected-rows', 'csv', await writeCsv(first));
      throw new ApiError(
        'INVALID_REQUEST',
        'Several sheets have rejected rows, and a CSV file holds one. Use format=xlsx.',
      );
    },
  };
}

function modesOf(modes: (string | undefined)[] = []) {
  for (const pair of [
    ['create', 'upsert'],
    ['replace', 'add'],
  ]) {
    if (pair.every((mode) => modes.includes(mode)))
      throw new ApiError('INVALID_REQUEST', `mode cannot be both ${pair.join(' and ')}.`);
  }
  const upsert = modes.includes('upsert') || (modes.includes('create') ? false : undefined);
  return { upsert, add: modes.includes('add') };
}

function skippedOf(
  { report, skippedMappings }: StoredUpload,
  { otherTypes }: Upload,
): Schemas['Import']['skipped'] {
  const bySheet = groupBy(report.errors, ({ place }) => place.source).values();
  const rows = Array.from(bySheet, (errors) => new Set(errors.map(({ place }) => place.row)).size);
  return {
    rows: rows.reduce((sum, count) => sum + count, 0),
    mappings: skippedMappings,
    otherTypes: Object.fromEntries(otherTypes),
    // A dump may have thousands of places, which would hide the faults that need attention.
    problems: new SheetReport(
      false,
      report.errors.filter(({ message }) => message !== OTHER_TYPE),
    ).problems,
  };
}

function entityPresenter(upload: Upload) {
  return ({ entities, plan, report, lists }: StoredUpload, revision: number): Schemas['EntityUpload'] => {
    const entity = Array.from(
      groupBy(entities, ({ type }) => type),
      ([type, ofType]) => {
        const style = upload.entities.find((row) => row.type === type)?.style ?? styleOf(type);
        return { entityType: style(type), entityCode: ofType.map(({ code }) => code) };
      },
    );
    const counts = { ...plan.variantCounts, mappings: plan.mappingCounts };
    return {
      count: entity.length,
      entity,
      ...counts,
      warnings: report.warnings,
      plan: lists,
      revision,
    };
  };
}
