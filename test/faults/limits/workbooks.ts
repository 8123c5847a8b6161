import { inline, zipOf } from '../../support/sheets.js';
import { times } from '../../support/times.js';
import { filesOf } from './rows.js';
import { accepted, DRY, MB, orHeapExhausted, refused, trial, underAndOver } from './trial.js';

const KIND = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const COLUMNS = ['entity_type', 'code', 'language', 'name'];
const SHARED_TEXT = '<c t="s"><v>0</v></c>';

const row = (texts, more = '') => `<row>${texts.map(inline).join('')}${more}</row>`;
const role = (index, more) => row(['ROLE', `R${index}`, 'en', 'Role'], more);

function workbook({ rows = 1, columns = [], more, after = '', sheets = 1, padding = 0 }) {
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="${KIND}/${kind}" Target="${target}"/>`;
  const cells = (sheet) =>
    row([...COLUMNS, ...columns]) + times(rows, (index) => role(`${sheet}-${index}`, more)).join('');
  return zipOf({
    'xl/workbook.xml': `<workbook><sheets>${times(sheets, (index) => `<sheet name="S${index}" r:id="s${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('t', 'sharedStrings', 'texts.xml')}${times(sheets, (index) => link(`s${index}`, 'worksheet', `${index}.xml`)).join('')}</Relationships>`,
    'xl/texts.xml': `<sst><si><t>${'x'.repeat(19_900)}</t></si></sst>`,
    'xl/padding.xml': Buffer.alloc(padding, ' '),
    ...Object.fromEntries(
      times(sheets, (index) => [
        `xl/${index}.xml`,
        `<worksheet><sheetData>${cells(index)}</sheetData>${after}</worksheet>`,
      ]),
    ),
  });
}

const upload = (api, file) => api.upload(file, DRY);

const limit = (what, under, over, message, make, check = accepted()) =>
  underAndOver(`A workbook: ${what}`, [under, check], [over, message], upload, (size) =>
    workbook(make(size)),
  );

const ofCharacters = (count) => ({
  rows: Math.floor(count / 19_950),
  columns: ['description'],
  more: SHARED_TEXT,
});

const ofCells = (count) => ({
  rows: Math.floor(count / 100) - 1,
  columns: times(96, (index) => `note ${index}`),
  more: '<c><v>1</v></c>'.repeat(96),
});

const merged = (ranges) => ({ after: ranges.map((range) => `<mergeCell ref="${range}"/>`).join('') });

const importOf = (count) => async () => {
  const file = await workbook(ofCharacters(133e6));
  return filesOf(count, () => file);
};

export const WORKBOOKS = [
  ...limit('400,000 rows', 399_000, 1e6, /400,000 rows/, (rows) => ({ rows }), orHeapExhausted(accepted())),
  ...limit('3,000,000 cells', 2_990_000, 1e7, /3,000,000 filled cells/, ofCells),
  ...limit('250 MB unzipped', 249, 1000, /250 MB unzipped/, (mb) => ({ padding: mb * MB })),
  ...limit(
    '150 million characters',
    149e6,
    2e9,
    /150,000,000 char/,
    ofCharacters,
    orHeapExhausted(accepted()),
  ),
  ...limit('200 sheets', 200, 5000, /200 sheets/, (sheets) => ({ sheets })),
  ...limit('5,000 merged ranges', 5000, 500_000, /5,000 merged ranges/, (count) =>
    merged(times(count, (index) => `F${index + 3}:G${index + 3}`)),
  ),
  ...limit('1,000,000 merged cells', 1e6, 1e7, /1,000,000 merged cells/, (count) =>
    merged([`F3:O${count / 10 + 2}`]),
  ),
  trial(
    'An import: 400 million characters',
    '399 million',
    orHeapExhausted(accepted()),
    (api, files) => api.import(files, DRY),
    importOf(3),
  ),
  trial(
    'An import: 400 million characters',
    '13,300 million',
    orHeapExhausted(refused(/400,000,000 characters/)),
    (api, files) => api.import(files, DRY),
    importOf(100),
  ),
];
