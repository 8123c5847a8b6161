import JSZip from 'jszip';
import { readFiles, Sheet, SheetReport } from '../../src/platform/index.js';
import { failureOf } from './checks.js';

const COLUMNS = ['entity_code', 'name', 'language', 'date'];

/** A file's rows as `[number, entity_code, name]`, or what `pick` takes of each. It throws the reader's refusal. */
export async function read(file, { pick, report = new SheetReport(), dateOrder, ...hints } = {}) {
  const [{ table }] = await readFiles([{ name: 'file', bytes: Buffer.from(file) }], {
    columns: COLUMNS,
    ...hints,
  });
  const values = [];
  await new Sheet(table, undefined, COLUMNS).eachRow(
    { needed: ['entity_code'], report, dateOrder },
    (row) => {
      values.push(
        pick ? pick(row) : [row.place.row, row.optional('entity_code', String), row.optional('name', String)],
      );
    },
  );
  if (report.errors.length > 0) throw report.toApiError();
  return values;
}

export const refusal = async (...reading) => (await failureOf(read(...reading))).message;

/** Every table of a file, as rows of cells. */
export async function cellsOf(bytes) {
  const tables = await readFiles([{ name: 'file', bytes }], { columns: [] });
  return tables.map(({ table }) => table.rows.map(({ cells }) => cells));
}

export function zipOf(parts) {
  const zip = new JSZip();
  for (const [name, content] of Object.entries(parts)) zip.file(name, content);
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE', compressionOptions: { level: 1 } });
}

export const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;

/** A workbook written out by hand, as a program other than Excel might: its rows and cells give no places. */
export function handMade(rows, { after = '', inWorkbook = '', parts = {}, edit = (xml) => xml } = {}) {
  const kind = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const links = [
    ['worksheet', '/xl/worksheets/data.xml'],
    ['sharedStrings', 'Strings.xml'],
    ['styles', 'styles.xml'],
  ];
  const data = [inline('entity_code') + inline('name'), ...rows]
    .map((cells) => `<row>${cells}</row>`)
    .join('');
  return zipOf({
    'xl/workbook.xml': edit(
      `<workbook>${inWorkbook}<sheets><sheet name="A &amp; B" sheetId="7" r:id="worksheet"/></sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.map(([id, to]) => `<Relationship Id="${id}" Type="${kind}/${id}" Target="${to}"/>`).join('')}</Relationships>`,
    'xl/worksheets/data.xml': edit(`<worksheet><sheetData>${data}</sheetData>${after}</worksheet>`),
    ...parts,
  });
}
