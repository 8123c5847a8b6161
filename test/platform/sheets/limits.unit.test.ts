import { expect } from 'chai';
import { readTables } from '../../../src/platform/sheets/read-tables.js';
import { failureOf } from '../../support/checks.js';
import { handMade, inline, refusal, zipOf } from '../../support/sheets.js';

describe("the sheet reader's limits", () => {
  const sheetOf = (content) => zipOf({ 'xl/worksheets/sheet1.xml': content });

  for (const [what, file, message] of [
    ['rows of CSV', () => `entity_code\n${'a\n'.repeat(1_000_001)}`, /1,000,000 rows/],
    ['empty lines', () => '\r\n'.repeat(2_000_001), /2,000,000 lines/],
    ['columns', () => ','.repeat(20_000), /16,384 columns/],
    ['rows of a workbook', () => sheetOf('<row><c></c></row>'.repeat(401_000)), /400,000 rows.*CSV/],
    ['cells', () => sheetOf('<c></c>'.repeat(3_010_000)), /3,000,000 filled cells/],
    [
      'copies of one shared text',
      () =>
        handMade(Array(400).fill('<c t="s"><v>0</v></c>'.repeat(20)), {
          parts: { 'xl/Strings.xml': `<sst><si><t>${'x'.repeat(20_000)}</t></si></sst>` },
        }),
      /150,000,000 characters/,
    ],
    [
      'merged cells',
      () => handMade([inline('a')], { after: '<mergeCell ref="C1:XFD1048576"/>' }),
      /1,000,000 merged cells/,
    ],
  ]) {
    it(`refuse too many ${what}`, async () => {
      expect(await refusal(await file())).to.match(message);
    });
  }

  it('refuse a zip bomb, whether its declared size is true or false', async () => {
    const bomb = await sheetOf(Buffer.alloc(2 ** 20));
    const declaring = (size) => {
      // The unzipped size, in the last entry of the central directory.
      bomb.writeUInt32LE(size, bomb.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
      return refusal(bomb);
    };
    expect(await declaring(251 * 2 ** 20)).to.match(/250 MB unzipped/);
    expect(await declaring(100)).to.match(/cannot be read .*larger than 100 bytes/);
  });

  it('kill a reader process that takes too long, or too much memory', async () => {
    const file = Buffer.from(`entity_code\n${'some text,and more\n'.repeat(900_000)}`);
    const within = async (limits) => (await failureOf(readTables(file, { columns: [] }, limits))).message;
    expect(await within({ seconds: 0.01, heapMb: 2048 })).to.match(/limit of 0.01 seconds/);
    expect(await within({ seconds: 100, heapMb: 24 })).to.match(/limit of 24 MB of memory/);
  });
});
