import { expect } from 'chai';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { SheetReport } from '../../../src/platform/index.js';
import { read, refusal } from '../../support/sheets.js';

describe('reading CSV', () => {
  const CLEAN = 'entity_code,name\n0123,टीका\n';

  for (const [form, file, row = 2] of [
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16()],
    ['UTF-16 without a byte-order mark', Buffer.from(CLEAN, 'utf16le')],
    ['semicolons', CLEAN.replaceAll(',', ';')],
    ['a sep= line', `sep=~\r\n${CLEAN.replaceAll(',', '~')}`],
    ['mixed line ends', '\rentity_code,name\r\n\n0123,टीका\r', 4],
    ['other headers in another order', 'NAME *,Entity-Code\nटीका,0123'],
    ['invisible marks around values', 'entity_code,name\n\u00A00123\u200B,\u200F\u200D टीका \u200C'],
    ['spaces around quoted values', 'entity_code, name\n "0123" , "टीका"'],
    ['a title, empty rows and an empty column', 'Roles, 2026\n\nentityCode,,name\n,,\n0123,,टीका\n', 5],
    ['an empty cell between tabs', 'entity_code\tlanguage\tname\n0123\t\tटीका'],
    ['its header twice', `${CLEAN}entity_code,name\n`],
    ['zeros kept by a formula', 'entity_code,name\n="0123",टीका'],
  ]) {
    it(`reads a file with ${form}`, async () => {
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

  it('stores NFC, and keeps the joiners of Indic words', async () => {
    expect(await read('entity_code,name\ne\u0301,क्\u200Dष അവന്\u200D\n1')).to.eql([
      [2, 'é', 'क्\u200Dष അവന്\u200D'],
      [3, '1', null],
    ]);
  });

  it('takes a stray quotation mark as text, but refuses an unclosed one', async () => {
    expect(await read('entity_code,name\n1,5" pipe\n2,"a, b"')).to.eql([
      [2, '1', '5" pipe'],
      [3, '2', 'a, b'],
    ]);
    for (const rest of ['3,c', '3,c\n4,"d"'])
      expect(await refusal(`entity_code,name\n1,a\n2,"b\n${rest}`)).to.match(/^Row 3: a quotation mark/);
  });

  it('reads a large file through the child process', async () => {
    const rows = Array.from({ length: 3000 }, (_, n) => [`R${n}`, `प्रसव पूर्व\u2028देखभाल\n${n}`]);
    expect(await read(stringify([['entity_code', 'name'], ...rows]))).to.eql(
      rows.map((cells, index) => [index + 2, ...cells]),
    );
  });

  describe('in a code page', () => {
    const saved = (name, encoding, language = '') =>
      iconv.encode(`entity_code,language,name\n1,${language},"${name}"\n`, encoding);
    const nameIn = async (...reading) => (await read(...reading))[0][2];

    for (const [encoding, language, name] of [
      ['windows-1252', 'en', 'Coût en € – “santé”'],
      ['windows-1250', 'cs', 'Příští péče'],
      ['windows-1254', 'Turkish', 'Sağlık çalışanı'],
      ['windows-1256', 'ar', 'أم'],
      ['windows-1251', 'ru', 'Медсестра'],
      ['shift_jis', 'ja', '看護師'],
      ['big5', 'zh_TW', '護理師'],
    ]) {
      it(`detects ${encoding} from one short row, and warns of the guess`, async () => {
        const report = new SheetReport();
        expect(await nameIn(saved(name, encoding, language), { report })).to.equal(name);
        expect(report.warnings.join()).to.include(`was read as ${encoding}`);
      });
    }

    it("detects the code page from the request's language, or from a long text", async () => {
      expect(await nameIn(saved('ممرضة', 'windows-1256'), { language: 'ar' })).to.equal('ممرضة');
      const long =
        'Медицинская сестра посещает семьи, проводит прививки и ведёт учёт здоровья детей в своём районе. '
          .repeat(4)
          .trim();
      expect(await nameIn(saved(long, 'windows-1251'))).to.equal(long);
    });

    it('refuses when the evidence is weak, and uses a named encoding unless there is a byte-order mark', async () => {
      expect(await refusal(saved('ممرضة', 'windows-1256'))).to.match(
        /code page cannot be detected.*encoding=/,
      );
      expect(await nameIn(saved('ممرضة', 'windows-1256'), { encoding: 'cp1256' })).to.equal('ممرضة');
      expect(await nameIn(`\uFEFF${CLEAN}`, { encoding: 'cp1256' })).to.equal('टीका');
      expect(await refusal(CLEAN, { encoding: 'hex' })).to.match(/^encoding must be/);
    });

    it('reports the row and column of text that was corrupted when it was saved', async () => {
      const damaged = Buffer.concat([Buffer.from(CLEAN.trim()), Buffer.of(0xe0)]);
      for (const file of [
        saved('टीकाकरण सेवा', 'windows-1252'),
        saved('ANM ?? ???', 'utf8'),
        saved('a\uFFFDb', 'utf8'),
        damaged,
      ]) {
        expect(await refusal(file)).to.match(/Row 2, name: its letters were lost.*CSV UTF-8/);
      }
      expect(await nameIn(saved('Why????', 'utf8'))).to.equal('Why????');
    });
  });
});
