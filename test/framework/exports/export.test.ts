import { expect } from 'chai';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { draw, treeOf, variant } from '../../support/framework.js';
import { cellsOf } from '../../support/sheets.js';

const AWKWARD = [
  ...'=+-@\'",;\t\n\r \\<&>0.1e',
  'टी',
  'क्\u200D',
  'ز',
  '\u095B',
  'e\u0301',
  '\u00A0',
  '\u001B',
  '\0',
  '😀',
  '_x000D_',
  '&amp;',
  'NULL',
  '="1"',
];
const text = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 6 });
const visible = fc.tuple(text, fc.constantFrom('a', '=', '0', "'"), text).map((parts) => parts.join(''));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });

const fields = fc.record({
  name: visible,
  entityId: maybe(fc.constantFrom('007', '1e5', '-3', '12')),
  otherNames: maybe(fc.array(text, { maxLength: 3 })),
  status: maybe(visible),
  additionalProperties: maybe(fc.dictionary(text, fc.oneof(text, fc.integer()), { maxKeys: 2 })),
  ...Object.fromEntries(
    ['description', 'type', 'area', 'level', 'levelId', 'source'].map((field) => [field, maybe(text)]),
  ),
});
const levels = fc.uniqueArray(
  fc.record({
    levelNumber: fc.integer({ min: 1, max: 5 }),
    levelName: maybe(text),
    levelDescription: maybe(text),
  }),
  {
    selector: ({ levelNumber }) => levelNumber,
  },
);
const CODES = {
  POSITION: ['0123', '=P'],
  ROLE: ['1.10', '1.1'],
  ACTIVITY: ['-A;"x', 'कोड'],
  COMPETENCY: ['1-3', "'+C"],
};
const TYPES = Object.keys(CODES);
const ALL_CODES = Object.values(CODES).flat();
const typeOf = (code) => TYPES.find((type) => CODES[type].includes(code));

const framework = fc.record({
  variants: fc.tuple(
    ...ALL_CODES.map((code) =>
      fc.uniqueArray(
        fc
          .tuple(fc.constantFrom('en', 'hi', 'hi-IN'), fields, levels)
          .map(([languageCode, more, competencyLevels]) => ({
            code,
            languageCode,
            entityType: typeOf(code),
            ...more,
            ...(typeOf(code) === 'COMPETENCY' && { competencyLevels }),
          })),
        { selector: ({ languageCode }) => languageCode, minLength: 1, maxLength: 2 },
      ),
    ),
  ),
  mappings: fc.array(
    fc
      .tuple(fc.nat(2), fc.nat(1), fc.nat(1), fc.subarray([1, 2, 3, 4, 5]))
      .map(([layer, from, to, competencies]) => ({
        parentEntityType: TYPES[layer],
        parentEntityCode: CODES[TYPES[layer]][from],
        childEntityType: TYPES[layer + 1],
        childEntityCode: CODES[TYPES[layer + 1]][to],
        competencies,
      })),
    { minLength: 4 },
  ),
});

describe('GET /export', () => {
  const cadre = useCadre({ meilisearch: null });
  const file = async (query) => (await ok(cadre.export(query))).body;
  const filesOf = async (format) =>
    format === 'csv'
      ? { b: await file({ format, part: 'mappings' }), a: await file({ format }) }
      : { book: await file({ format }) };

  for (const [format, numRuns] of [
    ['csv', 8],
    ['xlsx', 4],
  ]) {
    it(`as ${format} changes nothing when imported again, and round-trips through an empty registry`, async () => {
      const roundTrip = fc.asyncProperty(framework, async ({ variants, mappings }) => {
        await cadre.clear();
        for (const each of variants.flat()) await ok(cadre.create(each));
        const { revision } = await ok(cadre.map(mappings));
        const exported = await filesOf(format);
        const { result } = await ok(cadre.import(exported, { mode: 'upsert' }));
        expect(result.revision).to.equal(revision);
        // The random names are not in the script of their language, and an import says so.
        expect(result.warnings.filter((warning) => !/script of|more rows? like/.test(warning))).to.eql([]);
        await cadre.clear();
        await ok(cadre.import(exported));
        expect(await filesOf(format)).to.eql(exported);
      });
      await fc.assert(roundTrip, { seed: 4, numRuns, endOnFailure: true });
    });
  }

  describe('of a small framework', () => {
    const rowsOf = async (query, columns) =>
      (await cellsOf(await file({ format: 'csv', ...query })))[0]
        .slice(1)
        .map((row) => columns.map((index) => row[index]).join(' '));

    before(async () => {
      await draw(cadre, 'P1 > R10 R2', 'P2 > R2', 'R2 > A1', 'A1 > C1:1,3');
      await ok(cadre.create(variant('R2', 'hi', { name: '=सेवा <b> & "x"', description: '- one\u001B' })));
    });

    it('is UTF-8 with a BOM, sorted by type and natural code order, with formulas escaped', async () => {
      const { body, headers } = await cadre.export({ format: 'csv' });
      expect([body.toString('hex', 0, 3), headers.get('content-disposition')]).to.eql([
        'efbbbf',
        'attachment; filename="entities.csv"',
      ]);
      expect(body.toString()).to.include(`"'=सेवा <b> & ""x""",'- one`);
      expect(await rowsOf({}, [2, 3])).to.eql([
        'P1 en',
        'P2 en',
        'R2 en',
        'R2 hi',
        'R10 en',
        'A1 en',
        'C1 en',
      ]);
      expect(await rowsOf({ part: 'mappings' }, [1, 3, 4])).to.eql([
        'P1 R10 ',
        'P1 R2 ',
        'P2 R2 ',
        'R2 A1 ',
        'A1 C1 1, 3',
      ]);
    });

    it('filters by root, type and language', async () => {
      expect(await rowsOf({ root: 'p2', language: 'hi' }, [2, 3])).to.eql([
        'P2 en',
        'R2 hi',
        'A1 en',
        'C1 en',
      ]);
      expect(await rowsOf({ entityType: 'role', language: 'en' }, [2])).to.eql(['R2', 'R10']);
      expect(await rowsOf({ entityType: 'role', part: 'mappings' }, [1, 3])).to.eql(['R2 A1']);
      expect((await cellsOf(await file({ entityType: 'role' }))).map((rows) => rows.length)).to.eql([4, 1]);
      await refused(cadre.export({ root: 'P9' }), 404, 'NOT_FOUND', /"P9"/);
    });

    it('has text cells, a frozen header and readable widths as a workbook', async () => {
      const { worksheets } = await new ExcelJS.Workbook().xlsx.load(await file({}));
      expect(worksheets.map(({ name, views }) => [name, views[0].state, views[0].ySplit])).to.eql([
        ['Entities', 'frozen', 1],
        ['Mappings', 'frozen', 1],
      ]);
      const [sheet] = worksheets;
      expect([sheet.getColumn(3).numFmt, sheet.getCell('C2').numFmt, sheet.getCell('E5').value]).to.eql([
        '@',
        '@',
        '=सेवा <b> & "x"',
      ]);
      expect(sheet.getColumn(5).width).to.be.above(15);
    });

    it("carries the levels' names in GraphML", async () => {
      const competencyLevels = [{ levelNumber: 3, levelName: 'Able' }];
      await ok(cadre.update([{ code: 'C1', languageCode: 'en', competencyLevels }]));
      expect((await file({ format: 'graphml' })).toString())
        .to.include('<data key="levelNames">1; Able</data>')
        .and.to.include('<data key="level3Name">Able</data>');
    });

    it('has each entity once as GraphML, with its text escaped', async () => {
      const xml = (await file({ format: 'graphml', root: 'R2' })).toString();
      expect(xml.match(/<(node|edge) [^>]*>/g)).to.eql([
        '<node id="n0">',
        '<node id="n1">',
        '<node id="n2">',
        '<edge source="n0" target="n1">',
        '<edge source="n1" target="n2">',
      ]);
      expect(xml)
        .to.include('<data key="name_hi">=सेवा &#60;b&#62; &#38; &#34;x&#34;</data>')
        .and.to.include('<data key="levels">1,3</data>');
      expect(xml.match(/(?<=<key id=")[^"]+/g)).to.include.members([
        ...new Set(xml.match(/(?<=<data key=")[^"]+/g)),
      ]);
    });
  });
});

describe('GET /template', () => {
  const cadre = useCadre({ meilisearch: null });

  for (const queries of [[{}], [{ format: 'csv' }, { format: 'csv', part: 'mappings' }]]) {
    it(`imports as it is, as ${queries[0].format ?? 'xlsx'}`, async () => {
      await cadre.clear();
      const files = await Promise.all(queries.map(async (query) => (await ok(cadre.template(query))).body));
      expect((await ok(cadre.import({ ...files }))).result).to.deep.include({ created: 5, warnings: [] });
      expect(await treeOf(cadre, 'EXAMPLE-P1')).to.equal(
        'EXAMPLE-P1(EXAMPLE-R1(EXAMPLE-A1(EXAMPLE-C1:1,2)))',
      );
    });
  }
});
