import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { ok, refused } from '../../support/checks.js';
import { csv, draw, treeOf, variant, workbook } from '../../support/framework.js';
import { expectNoChange, lines, stored } from '../../support/layouts.js';

describe('importing a standard format', () => {
  const cadre = useCadre({ meilisearch: null });
  beforeEach(() => cadre.clear());
  const fields = async (...names) => (await stored(cadre)).map((each) => names.map((name) => each[name]));
  const bytesOf = ({ body }) => (Buffer.isBuffer(body) ? body : JSON.stringify(body));

  async function drawFramework() {
    await draw(cadre, 'P1 > R2 R1', 'P2 > R1', 'R1 > A1', 'A1 > C2 C1:1,3');
    await ok(cadre.create(variant('R1', 'hi', { name: 'भूमिका' })));
    const row = {
      entity_type: 'COMPETENCY',
      code: 'C1',
      name: `<Long> & ${'long '.repeat(30)}name`,
      description: 'One\nTwo',
      competency_level_1_name: 'Assists',
    };
    await ok(cadre.upload(csv([row]), { language: 'en', mode: 'upsert' }));
  }

  it("gives back the chain, the ids, the levels and the translations of Cadre's own CASE package", async () => {
    await drawFramework();
    const all = () => fields('id', 'entityId', 'entityType', 'name', 'description', 'levels');
    const before = await all();
    const file = bytesOf(await ok(cadre.export({ format: 'case' })));
    await expectNoChange(cadre, { file });
    await cadre.clear();
    await ok(cadre.import({ file }));
    expect([await all(), await treeOf(cadre, 'P1'), await treeOf(cadre, 'P2')]).to.eql([
      before,
      'P1(R2 R1(A1(C2 C1:1,3)))',
      'P2(R1(A1(C2 C1:1,3)))',
    ]);
  });

  it('makes no translation of the levels that a CASE package shows in a fallback language', async () => {
    await drawFramework();
    const row = { entity_type: 'COMPETENCY', code: 'C1', name: 'दक्षता', competency_level_3_name: 'सिखाती है' };
    await ok(cadre.upload(csv([row]), { language: 'hi' }));
    const before = await fields('id', 'levels');
    const { body } = await ok(cadre.export({ format: 'case', language: 'hi' }));
    const levels = body.CFItems.filter(({ CFItemType }) => CFItemType === 'Level');
    expect(levels.map(({ fullStatement, language }) => [fullStatement, language])).to.eql([
      ['Assists', 'en'],
      ['सिखाती है', 'hi'],
    ]);
    const file = JSON.stringify(body);
    await expectNoChange(cadre, { file });
    await cadre.clear();
    await ok(cadre.import({ file }));
    expect(await fields('id', 'levels')).to.eql(before);
  });

  it('makes no translation of the entries that a Moodle file shows in a fallback language', async () => {
    await drawFramework();
    await expectNoChange(cadre, {
      file: bytesOf(await ok(cadre.export({ format: 'moodle', language: 'hi' }))),
    });
  });

  it("reads anyone else's package as competencies under their parents' names, and warns of other links", async () => {
    const link = (associationType, from, to) => ({
      associationType,
      originNodeURI: { identifier: from },
      destinationNodeURI: { identifier: to },
    });
    const file = JSON.stringify({
      CFDocument: { identifier: 'doc', language: 'fr' },
      CFItems: [
        { identifier: 'x', humanCodingScheme: 'M', fullStatement: 'Mesures', CFItemType: 'Domain' },
        { identifier: 'y', humanCodingScheme: 'a', fullStatement: 'Peser', notes: 'Au gramme' },
        {
          identifier: 'z',
          humanCodingScheme: 'a',
          fullStatement: 'mot '.repeat(300),
          abbreviatedStatement: 'Toiser',
        },
      ],
      CFAssociations: [
        link('isChildOf', 'x', 'doc'),
        link('isChildOf', 'y', 'x'),
        link('isChildOf', 'z', 'x'),
        link('precedes', 'y', 'z'),
      ],
    });
    const { result } = await ok(cadre.import({ file }, { language: 'en' }));
    expect(await fields('name', 'languageCode', 'area', 'type')).to.have.deep.members([
      ['Mesures', 'fr', null, 'Domain'],
      ['Peser', 'fr', 'Mesures', null],
      ['Toiser', 'fr', 'Mesures', null],
    ]);
    expect(result.warnings.join()).to.match(/1 association \(precedes\)/);
    await expectNoChange(cadre, { file });
    await refused(cadre.import({ file: file.slice(0, 80) }), 400, 'INVALID_JSON', /not valid JSON/);
  });

  it('reads a CASE workbook, whose tree is in its smart levels', async () => {
    const book = await workbook({
      'CF Doc': [
        ['identifier', 'title', 'language'],
        ['doc', 'Ours', 'en'],
      ],
      'CF Item': [
        ['identifier', 'fullStatement', 'humanCodingScheme', 'smartLevel'],
        ['x', 'Measures', 'M', '1'],
        ['y', 'Weighs', 'M.1', '1.1'],
      ],
      'CF Association': [
        ['identifier', 'originNodeIdentifier', 'associationType', 'destinationNodeIdentifier'],
        ['l', 'y', 'Is Related To', 'x'],
      ],
    });
    const { result } = await ok(cadre.import({ book }));
    expect([await fields('code', 'area'), result.warnings.length]).to.eql([
      [
        ['M', null],
        ['M.1', 'Measures'],
      ],
      1,
    ]);
  });

  it("reads Moodle's CSV by position, with its HTML as text", async () => {
    const file = lines(
      'Parent,Numéro,Nom,Texte,Format,Valeurs,Config,Règle,Résultat,Réglage,Références,Export,Cadre,Taxonomie',
      ',F,Our framework,,1,"No,Yes","[{""scaleid"":""2""}]",,,,,,1,competency',
      ',M,Measures &amp; weights,"<p>First &lt;b&gt;</p>\n<ul><li>one</li>\n<li>two</li></ul><script>x</script>",1,,,,0,null,,1,,',
      'M,M1,Weighs,,1,,,,0,null,M,2,,',
    );
    const { result } = await ok(cadre.import({ file }, { language: 'en' }));
    expect(await fields('code', 'name', 'description', 'area')).to.eql([
      ['M', 'Measures & weights', 'First <b>\n- one\n- two', null],
      ['M1', 'Weighs', null, 'Measures & weights'],
    ]);
    expect(result.warnings.join()).to.include('1 cross-reference');
  });

  it("gives back the competencies, levels and roles of Cadre's own Moodle file, linked with fillLayers", async () => {
    await drawFramework();
    const texts = async () =>
      (await fields('id', 'entityType', 'name', 'description', 'levels')).filter(([id]) =>
        /^[CR]\d_en/.test(id),
      );
    const before = await texts();
    const file = bytesOf(await ok(cadre.export({ format: 'moodle' })));
    expect((await expectNoChange(cadre, { file })).warnings.join()).to.include('fillLayers=true');
    await cadre.clear();
    await ok(cadre.import({ file }, { fillLayers: true }));
    expect(await texts()).to.eql(before);
    expect(await treeOf(cadre, 'R1')).to.match(/^R1\(A-[\w-]+\(C2 C1:3\)\)$/);
  });
});
