import type { Schemas } from '../../contract/index.js';
import {
  ApiError,
  download,
  groupBy,
  type Handlers,
  rejectedRows,
  writeCsv,
  writeWorkbook,
} from '../../platform/index.js';
import { replyOf, writeOptions } from '../calls.js';
import { styleOf } from '../model/entity-types.js';
import type { Store } from '../store/store.js';
import { applyUpload } from './apply-upload.js';
import { readUpload, type Upload } from './read-upload.js';
import { type StoredUpload, storeUpload } from './store-upload.js';

type Operations = 'uploadEntities' | 'uploadMappings' | 'importSheets' | 'getRejectedRows';

export function uploadHandlers(store: Store): Handlers<Operations> {
  return {
    async uploadEntities(call) {
      const options = {
        ...writeOptions(call, { needsName: true }),
        ...modesOf([call.query.mode]),
        listDuplicates: true,
      };
      const upload = await readUpload(call.files, call.query, 'entities');
      return replyOf(await storeUpload(store, upload, options, entityPresenter(upload)));
    },

    async uploadMappings(call) {
      const upload = await readUpload(call.files, call.query, 'mappings');
      const options = { ...writeOptions(call), ...modesOf([call.query.mode]) };
      const stored = await storeUpload(store, upload, options, ({ plan, report, lists }) => ({
        ...plan.mappingCounts,
        variants: plan.variantCounts,
        warnings: report.warnings,
        plan: lists,
      }));
      return replyOf(stored);
    },

    async importSheets(call) {
      const options = { ...writeOptions(call), ...modesOf(call.query.mode), progress: call.progress };
      const upload = await readUpload(call.files, call.query);
      return replyOf(await storeUpload(store, upload, options, entityPresenter(upload)));
    },

    async getRejectedRows({ caller, files, query }) {
      const upload = await readUpload(files, query);
      const options = writeOptions({ caller, query: { dryRun: true } });
      const { value } = await store.write('upload', options, (edit) =>
        applyUpload(edit, upload, modesOf(query.mode)),
      );
      const [first, ...others] = await rejectedRows(upload.sheets, value.report);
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
  return { upsert: modes.includes('upsert'), add: modes.includes('add') };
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
