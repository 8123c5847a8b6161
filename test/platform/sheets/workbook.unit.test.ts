import { expect } from 'chai';
import { Sheet, SheetReport } from '../../../src/platform/index.js';
import { parseFile } from '../../../src/platform/sheets/parsing/parse-file.js';
import { failureOf } from '../../support/checks.js';
import { workbook } from '../../support/framework.js';
import { handMade, inline, read, refusal, zipOf } from '../../support/sheets.js';

const COLUMNS = ['entity_code', 'name'];

const codeOf = (row) => row.optional('entity_code', String);

/**
 * Like `read`, but without the child process, which takes most of a second to start. The tests that use `read` and
 * `refusal` show that text, dates, cell errors and refusals all survive the transfer from that process.
 */
async function readInline(file, pick = codeOf) {
  const [table] = await parseFile(file, { columns: COLUMNS });
  const report = new SheetReport();
  const values = [];
  await new Sheet(table, undefined, COLUMNS).eachRow({ needed: ['entity_code'], report }, (row) => {
    values.push(pick(row));
  });
  if (report.errors.length > 0) throw report.toApiError();
  return values;
}

describe('reading a workbook', () => {
  it('gives the text that each cell shows', async () => {
    const cells = [
      [123, '0123', '0000'],
      [1.1, '1.10', '0.00'],
      [12, 'D012', '\\D000'],
      [12, 'M012', '\\M000'],
      [12, '00/12', '00\\/00'],
      [12, '12% up', '0\\%" up"'],
      [{ formula: 'B1', result: '2024' }, '2024', 'yyyy-mm-dd'],
      [123456789012, '123456789012'],
      [0.1 + 0.2, '0.3'],
      [new Date('2026-01-10Z'), '1-10', 'm-d'],
      [true, 'TRUE'],
      [{ formula: '1-1', result: 0 }, '0'],
      [{ formula: 'B1', result: 'R &amp; D' }, 'R &amp; D'],
      [{ richText: [{ text: 'टी' }, { text: 'का', font: { bold: true } }] }, 'टीका'],
      [{ text: 'Guide', hyperlink: 'https://example.org' }, 'Guide'],
    ];
    const file = await workbook({
      Sheet1(sheet) {
        sheet.addRow(['entity_code', 'name']);
        for (const [value, , numFmt] of cells)
          Object.assign(sheet.addRow([]).getCell(1), { value }, numFmt && { numFmt });
        Object.assign(sheet.getCell('B2'), { value: 'Merged', note: 'A comment' });
        sheet.mergeCells('B2:B3');
        sheet.mergeCells('B4:B5');
      },
    });
    expect(await read(file)).to.eql(
      cells.map(([, shown], index) => [index + 2, shown, index < 2 ? 'Merged' : null]),
    );
  });

  it('reads dates of either epoch, and ISO cells, however they are shown', async () => {
    const styles =
      '<styleSheet><fonts><font/></fonts><fills><fill/></fills><borders><border/></borders><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>';
    const file = await handMade(['<c s="1"><v>44624</v></c>', '<c s="1" t="d"><v>2024-01-02</v></c>'], {
      inWorkbook: '<workbookPr date1904="true"/>',
      parts: { 'xl/styles.xml': styles },
    });
    expect(await read(file, { pick: (row) => row.date('entity_code') })).to.eql([
      '2026-03-05T00:00:00.000Z',
      '2024-01-02T00:00:00.000Z',
    ]);
  });

  it('reads mixed runs, phonetic guides and escapes', async () => {
    const strings =
      '<sst><si><t>A</t><r><t xml:space="preserve"> b</t></r><rPh><t>x</t></rPh></si><si><t>_x005F_x000D_</t></si></sst>';
    const rows = [
      '<c t="s"><v>0</v></c>',
      '<c t="s"><v>1</v></c>',
      inline('one_x000D_\ntwo'),
      inline('_x005F_x000D_ &amp;amp;'),
    ];
    expect(await readInline(await handMade(rows, { parts: { 'xl/Strings.xml': strings } }))).to.eql([
      'A b',
      '_x000D_',
      'one\ntwo',
      '_x000D_ &amp;',
    ]);
  });

  it("reads a formula's saved result, even an empty one, and reports a formula without one", async () => {
    const shared = [
      '<c><f t="shared" ref="A2:A3" si="0">1+1</f><v>2</v></c>',
      '<c><f t="shared" si="0"/><v>3</v></c>',
    ];
    const empty = ['<v></v>', '<v/>'].map((value) => `<c t="str"><f>""</f>${value}</c>${inline('b')}`);
    expect(await readInline(await handMade([...shared, ...empty]))).to.eql(['2', '3', null, null]);
    for (const unsaved of ['<f t="shared" si="0"/>', '<f>1</f><v></v>', '<f>1</f><v />']) {
      const { message } = await failureOf(readInline(await handMade([shared[0], `<c>${unsaved}</c>`])));
      expect(message).to.match(/Row 3.*no saved result/);
    }
  });

  it('reads a plain text with a phonetic guide, on a sheet named History', async () => {
    const cell = '<c t="inlineStr"><is><t>東京</t><phoneticPr fontId="1"/></is></c>';
    const edit = (xml) => xml.replace('A &amp; B', 'History');
    expect(await readInline(await handMade([cell], { edit }))).to.eql(['東京']);
  });

  it('reads prefixed XML, with cells that have no address', async () => {
    const edit = (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:');
    const file = await handMade([`<c/>${inline('b')}`, '', inline('c')], { edit });
    const pick = (row) => [row.place.row, codeOf(row), row.optional('name', String)];
    expect(await readInline(file, pick)).to.eql([
      [2, null, 'b'],
      [4, 'c', null],
    ]);
  });

  it('ignores drop-downs and named ranges on whole columns, and parts that it does not need', async () => {
    const file = await handMade([inline('a')], {
      after:
        '<dataValidations><dataValidation type="list" sqref="A1:XFD1048576"/></dataValidations><tableParts><tablePart r:id="gone"/></tableParts>',
      inWorkbook: '<definedNames><definedName name="All">Data!$A$1:$XFD$1048576</definedName></definedNames>',
      parts: { 'xl/drawings/drawing1.xml': '<broken', 'xl/comments/comment1.xml': '<comments/>' },
    });
    expect(await readInline(file)).to.eql(['a']);
  });

  it('names each cell that holds an error, or a formula never calculated', async () => {
    const report = await read(
      await handMade(['<c t="e"><f>NA()</f><v>#N/A</v></c>', '<c><f>B1</f></c>']),
    ).catch(({ result }) => result);
    expect(report.problems.join('\n')).to.match(
      /^Row 2, entity_code: .*#N\/A.*\nRow 3, entity_code: the formula has no saved result/,
    );
  });

  it('says how to save what it cannot read', async () => {
    for (const [file, message] of [
      ['%PDF-1.7', /PDF/],
      [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls file, or a workbook with a password/],
      [
        Buffer.from(`PK\x03\x04${' '.repeat(26)}mimetypeapplication/vnd.oasis.opendocument.spreadsheet`),
        /OpenDocument/,
      ],
      ['<html><table>', /web page/],
      [await zipOf({ 'notes.txt': 'x' }), /cannot be read as an \.xlsx/],
      ['PK\x03\x04cut short', /cannot be read as an \.xlsx/],
      [Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /neither a workbook nor text/],
    ]) {
      expect(await refusal(file))
        .to.match(message)
        .and.to.include('"CSV UTF-8"');
    }
  });
});
