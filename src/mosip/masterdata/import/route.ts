import { Type } from '@sinclair/typebox';
import { oneOf, type Route } from '../../protocol/index.js';
import { WRITE } from '../permissions.js';
import { BASE } from '../routes/declare.js';
import { COUNT, TEXT } from '../routes/schemas.js';
import type { Store } from '../store/store.js';
import { loadSheets } from './load.js';
import { readSheets } from './read-sheets.js';

const QUERY = Type.Partial(
  Type.Object({
    dryRun: Type.Boolean({ description: 'Validate and count the rows without storing them.' }),
    language: Type.String({
      pattern: '^[A-Za-z]{3}$',
      description: 'The langCode of the rows that give none.',
    }),
    encoding: Type.String({ description: 'The code page of CSV files, such as windows-1256.' }),
    dateOrder: oneOf(['dmy', 'mdy']),
    strict: Type.Boolean({ description: 'Treat every warning as an error.' }),
  }),
);

const RESULT = Type.Object({
  tables: Type.Array(
    Type.Object({ table: TEXT, rows: COUNT, created: COUNT, updated: COUNT, unchanged: COUNT }),
  ),
  warnings: Type.Array(TEXT),
});

export type ImportResult = typeof RESULT.static;

export const IMPORT_ROUTE: Route<Store, string, typeof QUERY> = {
  endpoint: `POST ${BASE}/import`,
  summary: 'Import CSV and XLSX files that are named after their tables, in one transaction',
  tag: 'All kinds',
  permission: WRITE,
  writes: true,
  query: QUERY,
  maxFiles: 100,
  response: RESULT,
  async handle({ caller, files, query }, store) {
    const sheets = await readSheets(files, query);
    return store.write(caller, this.endpoint, (draft) => loadSheets(draft, sheets), query);
  },
};
