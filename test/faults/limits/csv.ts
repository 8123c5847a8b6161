import { times } from '../../support/times.js';
import { ENTITY_HEADER, filesOf, longRows, mappings, roles, sheet } from './rows.js';
import { accepted, DRY, MB, orHeapExhausted, refused, trial, underAndOver } from './trial.js';

// All are dry runs: storing a million rows takes Neo4j many minutes.
const upload = (api, file) => api.upload(file, DRY);
const importAll = (api, files) => api.import(files, DRY);
const atOnce = (count) => (api, file) => Promise.all(times(count, () => upload(api, file)));

const created = (count) => accepted(({ result }) => result.created, count);
const invalidRows = (count) => sheet(ENTITY_HEADER, count, (index) => `x,${index},?,,`);

const FILE = 'A file: 50 MB';
const ROWS = 'CSV: 1,000,000 rows';

export const CSV = [
  ...underAndOver(FILE, [49.9, accepted()], [500, /limit of 50 MB/], upload, (mb) =>
    mb < 50 ? longRows(mb) : Buffer.alloc(mb * MB, 'x'),
  ),
  trial(FILE, '6 at once', accepted(), atOnce(6), () => longRows(49.9)),
  trial(
    FILE,
    'one cell of control characters',
    orHeapExhausted(refused(/limit of 20,000 char/)),
    upload,
    () => sheet(ENTITY_HEADER, 1, () => `ROLE,R,en,Role,क${'\x01'.repeat(49 * MB)}`),
  ),
  trial(FILE, 'JSON cells of empty objects', orHeapExhausted(accepted()), upload, () =>
    sheet(
      `${ENTITY_HEADER},additional_properties`,
      1,
      () => `ROLE,R,en,Role,,"{""a"":[${'{},'.repeat(16 * MB)}{}]}"`,
    ),
  ),
  ...underAndOver(
    ROWS,
    [1e6, orHeapExhausted(created(1e6))],
    [5e6, /limit of 1,000,000 rows/],
    upload,
    (count) => (count > 1e6 ? sheet('code', count, () => 'x') : roles(count)),
  ),
  trial(ROWS, '500,000', orHeapExhausted(created(500_000)), upload, () => roles(500_000)),
  trial(ROWS, '250,000', orHeapExhausted(created(250_000)), upload, () => roles(250_000)),
  trial(ROWS, '100,000, 4 at once', created(100_000), atOnce(4), () => roles(100_000)),
  trial(
    ROWS,
    '500,000 mappings',
    orHeapExhausted(accepted()),
    (api, file) => api.uploadMappings(file, DRY),
    () => mappings(Array(500_000).fill('CH-A1,CH-C1,1-5')),
  ),
  trial(ROWS, '500,000 invalid', orHeapExhausted(refused(/1,500,000 faults/)), upload, () =>
    invalidRows(500_000),
  ),
  trial(
    ROWS,
    '200,000 invalid, downloaded as rejected rows',
    orHeapExhausted(accepted()),
    (api, file) => api.rejected({ file }),
    () => invalidRows(200_000),
  ),
  trial(ROWS, '3,000 of 16,000 cells', orHeapExhausted(accepted()), upload, () =>
    sheet(ENTITY_HEADER, 3000, (index) => `ROLE,R${index},en,Role${','.repeat(16_000)}`),
  ),
  ...underAndOver(
    'CSV: 2,000,000 lines',
    [1_999_990, created(1)],
    [4e7, /2,000,000 lines/],
    upload,
    (count) => roles(1) + '\n'.repeat(count),
  ),
  ...underAndOver('CSV: 16,384 columns', [16_384, created(1)], [4e7, /16,384 columns/], upload, (count) =>
    roles(1).replace('\n', `${','.repeat(count - 5)}\n`),
  ),
  ...underAndOver(
    'An import: 100 files',
    [100, created(100)],
    [2000, /up to 100 files/],
    importAll,
    (count) => filesOf(count, (index) => roles(1, `F${index}-`)),
  ),
  ...underAndOver(
    'An import: 200 MB',
    [199, orHeapExhausted(accepted())],
    [597, /limit of 200 MB/],
    importAll,
    (mb) => filesOf(mb / 49.75, (index) => longRows(49.75, `F${index}-`)),
  ),
  trial(
    'A plan lists 10,000',
    '50,000',
    accepted(({ result }) => result.plan.variants.created.length, 10_000),
    upload,
    () => roles(50_000),
  ),
  trial('A refusal lists 1,000 faults', '30,000', refused(/30,000 faults \(the first 1,000/), upload, () =>
    invalidRows(10_000),
  ),
];
