import { expect } from 'chai';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import JSZip from 'jszip';
import { parseDate, readTables, Sheet, SheetReport } from '../../src/platform/index.js';
import { failureOf } from '../support/checks.js';
import { workbook } from '../support/framework.js';

const COLUMNS = ['entity_code', 'name'];

async function read(file) {
  const report = new SheetReport();
  const [table] = await readTables(Buffer.from(file), COLUMNS);
  const rows = new Sheet(table, COLUMNS).rows(['entity_code'], report);
  const values = rows.map((row) => [
    row.place.row,
    row.optional('entity_code', String),
    row.optional('name', String),
  ]);
  report.throwIfFaulty();
  return values;
}

const refusal = async (file) => (await failureOf(read(file))).message;

describe('the sheet reader', () => {
  const CLEAN = 'entity_code,name\n0123,टीका\n';

  for (const [form, file, row = 2] of [
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16()],
    ['semicolons', CLEAN.replaceAll(',', ';')],
    ['a sep= line', `sep=|\r\n${CLEAN.replaceAll(',', '|')}`],
    ['bare carriage returns', CLEAN.replaceAll('\n', '\r')],
    ['other headers in another order', 'NAME,Entity Code\nटीका,0123'],
    ['invisible spaces', 'entity_code,name\n\u00A00123\u200B, टीका '],
    ['a title and empty rows', 'Roles, 2026\n\nentityCode,,name\n,,\n0123,,टीका\n', 5],
  ]) {
    it(`reads a CSV file with ${form}`, async () => {
      expect(await read(file)).to.eql([[row, '0123', 'टीका']]);
    });
  }

  it('reads back whatever text a CSV writer wrote', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,;\t"\n =-क') }).map((text) => `x${text}y`);
    const roundTrip = fc.asyncProperty(
      fc.array(fc.tuple(cell, cell)),
      fc.constantFrom(',', ';', '\t'),
      async (rows, delimiter) => {
        const file = stringify([['entity_code', 'name'], ...rows], { delimiter });
        expect(await read(file)).to.eql(rows.map((cells, index) => [index + 2, ...cells]));
      },
    );
    await fc.assert(roundTrip, { seed: 5, numRuns: 200 });
  });

  it('gives the text that a workbook shows', async () => {
    const cells = [
      [123, '0123', '0000'],
      [1.1, '1.10', '0.00'],
      [123456789012, '123456789012'],
      [0.1 + 0.2, '0.3'],
      [new Date('2026-03-05Z'), '2026-03-05'],
      [{ formula: '1-1', result: 0 }, '0'],
      [{ richText: [{ text: 'टी' }, { text: 'का', font: { bold: true } }] }, 'टीका'],
      [{ text: 'Guide', hyperlink: 'https://example.org' }, 'Guide'],
    ];
    const file = await workbook({
      Sheet1(sheet) {
        sheet.addRow(['entity_code', 'name']);
        for (const [value, , numFmt] of cells)
          Object.assign(sheet.addRow([]).getCell(1), { value }, numFmt && { numFmt });
        sheet.getCell('B2').value = 'Merged';
        sheet.mergeCells('B2:B3');
      },
    });
    expect(await read(file)).to.eql(
      cells.map(([, shown], index) => [index + 2, shown, index < 2 ? 'Merged' : null]),
    );
  });

  it('names a cell that holds an error, or a formula never calculated', async () => {
    const withName = (name) =>
      workbook({
        Sheet1: [
          ['entity_code', 'name'],
          ['R1', name],
        ],
      });
    expect(await refusal(await withName({ formula: 'NA()', result: { error: '#N/A' } }))).to.match(
      /Row 2, name: .*#N\/A/,
    );
    expect(await refusal(await withName({ formula: 'A2' }))).to.match(
      /Row 2, name: the formula has no saved result/,
    );
  });

  it('says how to save what it cannot read', async () => {
    const zip = (name, content) => new JSZip().file(name, content).generateAsync({ type: 'nodebuffer' });
    for (const [file, message] of [
      ['%PDF-1.7', /PDF/],
      [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
      [await zip('mimetype', 'application/vnd.oasis.opendocument.spreadsheet'), /OpenDocument/],
      [await zip('notes.txt', 'x'), /cannot be read as an \.xlsx/],
      ['PK\x03\x04cut short', /cannot be read as an \.xlsx/],
      [Buffer.from('entity_code,name\n1,Santé', 'latin1'), /CSV UTF-8/],
      ['entity_code,name\n1,a\n2,"b\n3,c', /Row 3: a quotation mark is never closed/],
    ]) {
      expect(await refusal(file)).to.match(message);
    }
  });

  it('refuses a file past its limits', async () => {
    const zip = (content) =>
      new JSZip()
        .file('xl/worksheets/sheet1.xml', content)
        .generateAsync({ type: 'nodebuffer', compression: 'DEFLATE', compressionOptions: { level: 1 } });
    expect(await refusal(`entity_code\n${'a\n'.repeat(1_000_001)}`)).to.match(/limit of 1,000,000 rows/);
    expect(await refusal(await zip('<row></row>'.repeat(151_000)))).to.match(/limit of 150,000 rows.*CSV/);
    expect(await refusal(await zip(Buffer.alloc(201 * 2 ** 20)))).to.match(/200 MB unzipped/);
  });

  it('reads ISO dates only, in UTC unless they name a zone', () => {
    expect(['2024-02-29', '2026-03-05 14:30', '2026-03-05T01:00:00+05'].map(parseDate)).to.eql([
      ...['2024-02-29T00:00:00.000Z', '2026-03-05T14:30:00.000Z', '2026-03-04T20:00:00.000Z'],
    ]);
    for (const text of ['2026-02-29', '2026-03-05 25:00', '03/05/2026', '2026'])
      expect(parseDate(text), text).to.equal(undefined);
  });
});
